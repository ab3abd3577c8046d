import { groupBy, invertPermutation, type Graph } from './graph';
import { totalWork } from './work';

/** The fronts, numbered so that each directly follows its descendants. */
export interface FrontTree {
  /** The front that eliminates each node. */
  frontOf: Int32Array;
  /** -1 for a root. */
  parents: Int32Array;
  /** How many unknowns each front eliminates, and how many more it passes on. */
  pivots: Int32Array;
  borders: Int32Array;
  work: number;
}

/** Nodes are known by their position in `order` throughout. */
export function buildFrontTree(graph: Graph, order: Int32Array): FrontTree {
  const { size } = graph;
  const positions = invertPermutation(order);
  const parents = eliminationTree(graph, order, positions);
  const borders = borderWeights(graph, order, positions, parents);
  const pivots = order.map((node) => graph.weights[node]);
  const absorbed = amalgamate(parents, pivots, borders);

  // The last node of a front stands for it.
  const leaders = new Int32Array(size);
  const leaderParents = new Int32Array(size).fill(-1);
  for (let node = size - 1; node >= 0; node--) {
    leaders[node] = absorbed[node] ? leaders[parents[node]] : node;
    if (!absorbed[node]) leaderParents[node] = parents[node] < 0 ? size : leaders[parents[node]];
  }
  const sequence = postorder(leaderParents);
  const frontOfLeader = new Int32Array(size + 1).fill(-1);
  sequence.forEach((leader, front) => (frontOfLeader[leader] = front));
  return {
    frontOf: positions.map((position) => frontOfLeader[leaders[position]]),
    parents: sequence.map((leader) => frontOfLeader[leaderParents[leader]]),
    pivots: sequence.map((leader) => pivots[leader]),
    borders: sequence.map((leader) => borders[leader]),
    work: sequence.reduce((sum, leader) => sum + totalWork(pivots[leader], borders[leader]), 0),
  };
}

function eliminationTree({ size, starts, neighbours }: Graph, order: Int32Array, positions: Int32Array): Int32Array {
  const parents = new Int32Array(size).fill(-1);
  const shortcuts = new Int32Array(size).fill(-1);
  for (let node = 0; node < size; node++) {
    for (let at = starts[order[node]], end = starts[order[node] + 1]; at < end; at++) {
      let ancestor = positions[neighbours[at]];
      while (ancestor >= 0 && ancestor < node) {
        const next = shortcuts[ancestor];
        shortcuts[ancestor] = node;
        if (next < 0) parents[ancestor] = node;
        ancestor = next;
      }
    }
  }
  return parents;
}

/** A node is in the border of everything on the paths up to it from its earlier neighbours. */
function borderWeights(graph: Graph, order: Int32Array, positions: Int32Array, parents: Int32Array): Int32Array {
  const { size, starts, neighbours, weights } = graph;
  const borders = new Int32Array(size);
  const reachedBy = new Int32Array(size).fill(-1);
  for (let node = 0; node < size; node++) {
    const weight = weights[order[node]];
    for (let at = starts[order[node]], end = starts[order[node] + 1]; at < end; at++) {
      for (let step = positions[neighbours[at]]; step < node && reachedBy[step] !== node; step = parents[step]) {
        reachedBy[step] = node;
        borders[step] += weight;
      }
    }
  }
  return borders;
}

/** Merges a child into its parent wherever the zeros stored cost less than a separate front. Updates `pivots`. */
function amalgamate(parents: Int32Array, pivots: Int32Array, borders: Int32Array): Uint8Array {
  const { starts, members: children } = groupBy(parents, parents.length);
  const absorbed = new Uint8Array(parents.length);
  for (let node = 0; node < parents.length; node++) {
    const start = starts[node];
    const end = starts[node + 1];
    if (end - start > 1) children.subarray(start, end).sort((a, b) => borders[b] - borders[a] || a - b);
    for (let at = start; at < end; at++) {
      const child = children[at];
      const apart = totalWork(pivots[child], borders[child]) + totalWork(pivots[node], borders[node]);
      if (totalWork(pivots[child] + pivots[node], borders[node]) > apart) continue;
      absorbed[child] = 1;
      pivots[node] += pivots[child];
    }
  }
  return absorbed;
}

/** The descendants of the imaginary node `parents.length`, each after its own. */
function postorder(parents: Int32Array): Int32Array {
  const root = parents.length;
  const { starts, members: children } = groupBy(parents, root + 1);
  const sequence = new Int32Array(children.length);
  const pending = [root];
  let place = children.length;
  for (let node = pending.pop(); node !== undefined; node = pending.pop()) {
    if (node !== root) sequence[--place] = node;
    for (let at = starts[node]; at < starts[node + 1]; at++) pending.push(children[at]);
  }
  return sequence;
}
