import type { Graph } from './graph';
import { NodeQueue } from './node-queue';

/**
 * A greedy elimination order: always the node that seems to cause the least fill for each of its unknowns, judged from
 * an approximate degree. All nodes of one stage go before any of the next.
 */
export function orderByMinimumFill(graph: Graph, stages: Int32Array): Int32Array {
  return new Elimination(graph, stages).run();
}

/** Larger than any score, and small enough to leave scores their precision. */
const stageKey = 2 ** 40;

/** An eliminated node lives on as the clique of its neighbours, so the graph never grows. */
class Elimination {
  private readonly starts: Int32Array;
  /** For each node, in the room that its neighbours had: the cliques it is in, then its other neighbours. */
  private readonly links: Int32Array;
  private readonly cliqueCounts: Int32Array;
  private readonly linkCounts: Int32Array;
  /** Zero once a node is eliminated or merged into another. */
  private readonly weights: Int32Array;
  /** The weight of a node's neighbours outside the newest clique, at most. */
  private readonly outerDegrees: Int32Array;
  /** Each node and those merged into it form a ring. */
  private readonly nextMerged: Int32Array;

  private members: Int32Array;
  private memberCount = 0;
  private readonly cliqueStarts: Int32Array;
  private readonly cliqueEnds: Int32Array;
  /** Zero once a clique is absorbed in a later one. */
  private readonly cliqueWeights: Int32Array;
  /** The weight of a clique's members outside the newest clique. */
  private readonly overhangs: Int32Array;

  /** The last pivot whose clique held this node, or met this clique. */
  private readonly touchedBy: Int32Array;
  private readonly hashes: Int32Array;
  private readonly bucketHeads: Int32Array;
  private readonly nextInBucket: Int32Array;
  private readonly marks: Int32Array;
  private mark = 0;
  private readonly queue: NodeQueue;

  constructor(
    private readonly graph: Graph,
    private readonly stages: Int32Array,
  ) {
    const { size } = graph;
    const ints = () => new Int32Array(size);
    this.starts = graph.starts;
    this.links = graph.neighbours.slice();
    this.cliqueCounts = ints();
    this.linkCounts = ints().map((_, node) => graph.starts[node + 1] - graph.starts[node]);
    this.weights = graph.weights.slice();
    this.outerDegrees = ints();
    this.nextMerged = ints().map((_, node) => node);
    this.members = new Int32Array(graph.neighbours.length + size);
    this.cliqueStarts = ints();
    this.cliqueEnds = ints();
    this.cliqueWeights = ints();
    this.overhangs = ints();
    this.touchedBy = ints().fill(-1);
    this.hashes = ints();
    this.bucketHeads = ints().fill(-1);
    this.nextInBucket = ints();
    this.marks = ints();
    this.queue = new NodeQueue(size);
  }

  run(): Int32Array {
    const { graph, queue, nextMerged } = this;
    for (let node = 0; node < graph.size; node++) {
      let degree = 0;
      for (let at = graph.starts[node]; at < graph.starts[node + 1]; at++)
        degree += graph.weights[graph.neighbours[at]];
      this.enqueue(node, degree, 0);
    }
    const order = new Int32Array(graph.size);
    for (let count = 0; queue.length > 0;) {
      const pivot = queue.first;
      this.eliminate(pivot);
      let node = pivot;
      do order[count++] = node;
      while ((node = nextMerged[node]) !== pivot);
    }
    return order;
  }

  /** `joined` is the weight of neighbours that are known to be a clique already. */
  private enqueue(node: number, degree: number, joined: number): void {
    const fill = (degree * degree - joined * joined) / this.weights[node];
    this.queue.set(node, this.stages[node] * stageKey + Math.min(fill, stageKey - 1));
  }

  private eliminate(pivot: number): void {
    this.queue.remove(pivot);
    this.formClique(pivot);
    const { members, weights, outerDegrees } = this;
    const start = this.cliqueStarts[pivot];
    const end = this.cliqueEnds[pivot];
    for (let at = start; at < end; at++) this.measureOverhangs(members[at], pivot);
    for (let at = start; at < end; at++) this.relink(members[at], pivot);
    for (let at = start; at < end; at++) this.mergeTwins(this.hashes[members[at]]);
    let kept = start;
    for (let at = start; at < end; at++) {
      const node = members[at];
      if (weights[node] === 0) continue;
      members[kept++] = node;
      const joined = this.cliqueWeights[pivot] - weights[node];
      this.enqueue(node, outerDegrees[node] + joined, joined);
    }
    this.memberCount = this.cliqueEnds[pivot] = kept;
  }

  private formClique(pivot: number): void {
    if (this.memberCount + this.graph.size > this.members.length) {
      const larger = new Int32Array(2 * this.members.length);
      larger.set(this.members);
      this.members = larger;
    }
    const { links, cliqueWeights } = this;
    this.weights[pivot] = 0;
    this.cliqueStarts[pivot] = this.memberCount;
    const start = this.starts[pivot];
    const firstNeighbour = start + this.cliqueCounts[pivot];
    for (let at = start; at < firstNeighbour; at++) {
      const clique = links[at];
      if (cliqueWeights[clique] === 0) continue;
      this.enrol(pivot, this.members, this.cliqueStarts[clique], this.cliqueEnds[clique]);
      cliqueWeights[clique] = 0;
    }
    this.enrol(pivot, links, firstNeighbour, start + this.linkCounts[pivot]);
    this.cliqueEnds[pivot] = this.memberCount;
  }

  private enrol(pivot: number, nodes: Int32Array, start: number, end: number): void {
    const { weights, touchedBy, members, cliqueWeights } = this;
    for (let at = start; at < end; at++) {
      const node = nodes[at];
      if (weights[node] === 0 || touchedBy[node] === pivot) continue;
      touchedBy[node] = pivot;
      members[this.memberCount++] = node;
      cliqueWeights[pivot] += weights[node];
    }
  }

  private measureOverhangs(node: number, pivot: number): void {
    const { links, touchedBy, overhangs, cliqueWeights } = this;
    const weight = this.weights[node];
    for (let at = this.starts[node], end = at + this.cliqueCounts[node]; at < end; at++) {
      const clique = links[at];
      overhangs[clique] = (touchedBy[clique] === pivot ? overhangs[clique] : cliqueWeights[clique]) - weight;
      touchedBy[clique] = pivot;
    }
  }

  /** Replaces the links that the pivot's clique makes redundant, of which there is always one, by a link to it. */
  private relink(node: number, pivot: number): void {
    const { links, weights, overhangs, touchedBy } = this;
    const start = this.starts[node];
    const firstNeighbour = start + this.cliqueCounts[node];
    let kept = start;
    let degree = 0;
    let hash = 0;
    for (let at = start; at < firstNeighbour; at++) {
      const clique = links[at];
      if (overhangs[clique] <= 0) {
        this.cliqueWeights[clique] = 0;
        continue;
      }
      links[kept++] = clique;
      degree += overhangs[clique];
      hash = (hash + clique) | 0;
    }
    const pivotSlot = kept;
    for (let at = firstNeighbour, end = start + this.linkCounts[node]; at < end; at++) {
      const other = links[at];
      if (weights[other] === 0 || touchedBy[other] === pivot) continue;
      links[kept++] = other;
      degree += weights[other];
      hash = (hash + other) | 0;
    }
    links[kept] = links[pivotSlot];
    links[pivotSlot] = pivot;
    this.cliqueCounts[node] = pivotSlot + 1 - start;
    this.linkCounts[node] = kept + 1 - start;
    this.outerDegrees[node] = degree;

    const bucket = (this.hashes[node] = (hash & 0x3fffffff) % this.graph.size);
    this.nextInBucket[node] = this.bucketHeads[bucket];
    this.bucketHeads[bucket] = node;
  }

  /** Merges the nodes of a bucket that have come to have the same links, and empties it. */
  private mergeTwins(bucket: number): void {
    const { nextInBucket, nextMerged, weights, stages } = this;
    for (let node = this.bucketHeads[bucket]; node >= 0; node = nextInBucket[node]) {
      if (weights[node] === 0) continue;
      for (let other = nextInBucket[node]; other >= 0; other = nextInBucket[other]) {
        if (weights[other] === 0 || stages[other] !== stages[node] || !this.haveSameLinks(node, other)) continue;
        weights[node] += weights[other];
        weights[other] = 0;
        this.queue.remove(other);
        const next = nextMerged[node];
        nextMerged[node] = nextMerged[other];
        nextMerged[other] = next;
      }
    }
    this.bucketHeads[bucket] = -1;
  }

  private haveSameLinks(first: number, second: number): boolean {
    const { links, marks, starts } = this;
    const count = this.linkCounts[first];
    if (count !== this.linkCounts[second]) return false;
    const mark = ++this.mark;
    for (let i = 0; i < count; i++) marks[links[starts[first] + i]] = mark;
    for (let i = 0; i < count; i++) if (marks[links[starts[second] + i]] !== mark) return false;
    return true;
  }
}
