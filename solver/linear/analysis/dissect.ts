import { subgraph, type Graph } from './graph';
import { inSeparator, SeparatorFinder } from './separator';

const leafSize = 16;
const deepestLevel = 60;

/**
 * Nested dissection, as a stage of elimination for each node: 0 inside the smallest pieces, and the last for the first
 * separator. Only the skeleton is dissected, which for quadratic cells is the far smaller graph of their vertices.
 */
export function dissect(graph: Graph): Int32Array {
  const covers = findCovers(graph);
  const covered = new Uint8Array(graph.size);
  for (let at = 0; at < covers.length; at += 2) covered[covers[at]] = 1;
  const skeleton = subgraph(graph, covered, 0);
  const stages = new Int32Array(graph.size);
  const finder = new SeparatorFinder(skeleton.graph.size);

  function divide(piece: Graph, nodes: Int32Array, level: number): void {
    if (piece.size <= leafSize || level === deepestLevel) return;
    // Most of the work of a factorisation lies in the first few separators.
    const sides = finder.separate(piece, 16 * piece.size > skeleton.graph.size ? 3 : 1);
    if (!sides.includes(0) || !sides.includes(1)) return;
    for (let node = 0; node < piece.size; node++)
      if (sides[node] === inSeparator) stages[nodes[node]] = deepestLevel - level;
    for (const side of [0, 1]) {
      const half = subgraph(piece, sides, side);
      divide(
        half.graph,
        half.nodes.map((node) => nodes[node]),
        level + 1,
      );
    }
  }
  divide(skeleton.graph, skeleton.nodes, 0);

  // A covered node can go wherever a node that covers it goes, so it is in a separator only if they all are.
  for (let node = 0; node < graph.size; node++) if (covered[node]) stages[node] = deepestLevel;
  for (let at = 0; at < covers.length; at += 2)
    stages[covers[at]] = Math.min(stages[covers[at]], stages[covers[at + 1]]);
  return stages;
}

/** Pairs of a node and a neighbour that has all of its neighbours and more, as an edge's midpoint and its end have. */
function findCovers({ size, starts, neighbours }: Graph): number[] {
  const pairs: number[] = [];
  const markedBy = new Int32Array(size).fill(-1);
  for (let node = 0; node < size; node++) {
    const start = starts[node];
    const end = starts[node + 1];
    markedBy[node] = node;
    for (let at = start; at < end; at++) markedBy[neighbours[at]] = node;
    for (let at = start; at < end; at++) {
      const other = neighbours[at];
      const otherEnd = starts[other + 1];
      let next = starts[other];
      if (otherEnd - next >= end - start) continue;
      while (next < otherEnd && markedBy[neighbours[next]] === node) next++;
      if (next === otherEnd) pairs.push(other, node);
    }
  }
  return pairs;
}
