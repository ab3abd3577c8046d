import { coarsen, type Draw, type WeightedGraph } from './coarsen';
import type { Graph } from './graph';
import { NodeQueue } from './node-queue';

/** A node is on side 0, on side 1, or in the separator between them. */
export const inSeparator = 2;

const coarsestSize = 40;
const seedsTried = 3;
/** How many moves that do not improve the separator a pass makes, in the hope of one that does. */
const patience = 30;

interface Split {
  sides: Uint8Array;
  cost: number;
}

/** Finds light sets of nodes that cut graphs into two sides of like weight, coarsest level first. */
export class SeparatorFinder {
  private readonly queue: NodeQueue;
  /** What moving a node out of the separator would add to its weight. */
  private readonly penalties: Int32Array;
  /** The changes of a pass, to undo: a node that joined the separator, or the complement of one that left. */
  private readonly journal: Int32Array;
  private randomState = 1;
  private readonly draw: Draw = (bound) => {
    this.randomState = (Math.imul(this.randomState, 1664525) + 1013904223) | 0;
    return (this.randomState >>> 8) % bound;
  };

  constructor(largestSize: number) {
    this.queue = new NodeQueue(largestSize);
    this.penalties = new Int32Array(largestSize);
    this.journal = new Int32Array(2 * largestSize);
  }

  /** The side of each node, from the best of several attempts. */
  separate({ size, starts, neighbours, weights }: Graph, attempts: number): Uint8Array {
    const graph = { size, starts, neighbours, weights, strengths: new Int32Array(starts[size]).fill(1) };
    return bestOf(attempts, () => this.split(graph)).sides;
  }

  private split(graph: WeightedGraph): Split {
    if (graph.size > coarsestSize) {
      const { coarse, coarseNodeOf } = coarsen(graph, this.draw);
      if (coarse.size < 0.9 * graph.size) {
        const coarseSides = this.split(coarse).sides;
        const sides = new Uint8Array(graph.size);
        for (let node = 0; node < graph.size; node++) sides[node] = coarseSides[coarseNodeOf[node]];
        return this.refine(graph, sides);
      }
    }
    return bestOf(seedsTried, () => this.refine(graph, this.growSide(graph)));
  }

  /** Grows side 0 outwards from a random node until it is half of the graph. Its rim is the separator. */
  private growSide({ size, starts, neighbours, weights }: Graph): Uint8Array {
    const sides = new Uint8Array(size).fill(1);
    const rim = this.journal;
    let surplus = 0;
    for (let node = 0; node < size; node++) surplus += weights[node];
    for (let head = 0, tail = 0, seed = this.draw(size); surplus > 0; head++) {
      if (head === tail) {
        while (sides[seed] !== 1) seed = (seed + 1) % size;
        rim[tail++] = seed;
        surplus -= weights[seed];
      }
      const node = rim[head];
      sides[node] = 0;
      surplus -= weights[node];
      for (let at = starts[node]; at < starts[node + 1]; at++) {
        const other = neighbours[at];
        if (sides[other] !== 1) continue;
        sides[other] = inSeparator;
        rim[tail++] = other;
        surplus -= weights[other];
      }
    }
    return sides;
  }

  private refine(graph: Graph, sides: Uint8Array): Split {
    const totals = [0, 0, 0];
    for (let node = 0; node < graph.size; node++) totals[sides[node]] += graph.weights[node];
    let side = totals[0] < totals[1] ? 0 : 1;
    for (let pass = 0, failures = 0; failures < 2 && pass < 12; pass++, side = 1 - side) {
      failures = this.advance(graph, sides, totals, side) ? 0 : failures + 1;
    }
    return { sides, cost: costOf(totals[0], totals[1], totals[inSeparator]) };
  }

  /** Pushes the separator away from one side, cheapest node first, and keeps the best state passed through. */
  private advance(graph: Graph, sides: Uint8Array, totals: number[], side: number): boolean {
    const { size, starts, neighbours, weights } = graph;
    const { queue, journal } = this;
    const far = 1 - side;
    for (let node = 0; node < size; node++) if (sides[node] === inSeparator) this.enqueue(graph, sides, node, far);

    let nearWeight = totals[side];
    let farWeight = totals[far];
    let separatorWeight = totals[inSeparator];
    let bestCost = costOf(nearWeight, farWeight, separatorWeight);
    let length = 0;
    let bestLength = 0;
    const allowance = Math.min(3 * queue.length, patience + queue.length);
    for (let fruitless = 0; queue.length > 0 && fruitless < allowance; fruitless++) {
      const node = queue.first;
      queue.remove(node);
      sides[node] = side;
      journal[length++] = ~node;
      nearWeight += weights[node];
      separatorWeight -= weights[node];
      for (let at = starts[node], end = starts[node + 1]; at < end; at++) {
        const other = neighbours[at];
        if (sides[other] !== far) continue;
        this.pullIn(graph, sides, other, far);
        journal[length++] = other;
        farWeight -= weights[other];
        separatorWeight += weights[other];
      }
      const cost = costOf(nearWeight, farWeight, separatorWeight);
      if (cost >= bestCost) continue;
      bestCost = cost;
      bestLength = length;
      totals[side] = nearWeight;
      totals[far] = farWeight;
      totals[inSeparator] = separatorWeight;
      fruitless = -1;
    }
    queue.clear();
    while (length > bestLength) {
      const change = journal[--length];
      if (change < 0) sides[~change] = inSeparator;
      else sides[change] = far;
    }
    return bestLength > 0;
  }

  private enqueue({ starts, neighbours, weights }: Graph, sides: Uint8Array, node: number, far: number): void {
    let penalty = -weights[node];
    for (let at = starts[node], end = starts[node + 1]; at < end; at++) {
      if (sides[neighbours[at]] === far) penalty += weights[neighbours[at]];
    }
    this.queue.set(node, (this.penalties[node] = penalty));
  }

  private pullIn(graph: Graph, sides: Uint8Array, node: number, far: number): void {
    const { starts, neighbours, weights } = graph;
    sides[node] = inSeparator;
    this.enqueue(graph, sides, node, far);
    for (let at = starts[node], end = starts[node + 1]; at < end; at++) {
      const other = neighbours[at];
      if (sides[other] === inSeparator) this.queue.set(other, (this.penalties[other] -= weights[node]));
    }
  }
}

/** The separator's weight, with a penalty that grows as the sides become unequal. */
function costOf(first: number, second: number, separator: number): number {
  return (separator + 0.5) / (first * second);
}

function bestOf(attempts: number, attempt: () => Split): Split {
  let best = attempt();
  for (let i = 1; i < attempts; i++) {
    const next = attempt();
    if (next.cost < best.cost) best = next;
  }
  return best;
}
