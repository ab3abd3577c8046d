import { contract, type Graph } from './graph';

export interface Compression {
  graph: Graph;
  /** The node that each of the original nodes became part of. */
  nodeOf: Int32Array;
}

/** Recovers the graph of the mesh's nodes from the graph of the unknowns, which is several times larger. */
export function compress(unknowns: Graph): Compression {
  const twins = mergeInto(unknowns, findTwins(unknowns));
  const hosted = mergeInto(twins.graph, findHosts(twins.graph));
  return { graph: hosted.graph, nodeOf: twins.nodeOf.map((node) => hosted.nodeOf[node]) };
}

function mergeInto(graph: Graph, leaders: Int32Array): Compression {
  const nodeOf = new Int32Array(graph.size);
  let count = 0;
  for (let node = 0; node < graph.size; node++) if (leaders[node] === node) nodeOf[node] = count++;
  for (let node = 0; node < graph.size; node++) nodeOf[node] = nodeOf[leaders[node]];
  return { graph: count === graph.size ? graph : contract(graph, nodeOf, count), nodeOf };
}

/** For each node, the first with the same neighbours, counting themselves. */
function findTwins(graph: Graph): Int32Array {
  const { size, starts, neighbours } = graph;
  const hashes = new Int32Array(size);
  for (let node = 0; node < size; node++) {
    let hash = scramble(node);
    for (let at = starts[node]; at < starts[node + 1]; at++) hash = (hash + scramble(neighbours[at])) | 0;
    hashes[node] = hash;
  }
  const leaders = new Int32Array(size).fill(-1);
  const markedBy = new Int32Array(size).fill(-1);
  for (let node = 0; node < size; node++) {
    if (leaders[node] >= 0) continue;
    leaders[node] = node;
    markNeighbours(graph, node, markedBy);
    const degree = degreeOf(graph, node);
    for (let at = starts[node]; at < starts[node + 1]; at++) {
      const other = neighbours[at];
      if (hashes[other] !== hashes[node] || leaders[other] >= 0 || degreeOf(graph, other) !== degree) continue;
      if (countMarked(graph, other, markedBy, node) === degree) leaders[other] = node;
    }
  }
  return leaders;
}

/**
 * A lone unknown joins a node of several that has all of its neighbours. That puts a pressure with its vertex's
 * velocities, where it finds a pivot, even if the pattern has no pressure block or the vertex has two pressures.
 */
function findHosts(graph: Graph): Int32Array {
  const { size, starts, neighbours, weights } = graph;
  const hosts = new Int32Array(size);
  const markedBy = new Int32Array(size).fill(-1);
  for (let node = 0; node < size; node++) {
    hosts[node] = node;
    if (weights[node] > 1) continue;
    markNeighbours(graph, node, markedBy);
    const degree = degreeOf(graph, node);
    // A host with far more neighbours would bring the guest more fill than it saves.
    let hostDegree = 8 * degree;
    for (let at = starts[node]; at < starts[node + 1]; at++) {
      const other = neighbours[at];
      const otherDegree = degreeOf(graph, other);
      if (weights[other] === 1 || otherDegree < degree || otherDegree >= hostDegree) continue;
      if (countMarked(graph, other, markedBy, node) < degree) continue;
      hosts[node] = other;
      hostDegree = otherDegree;
    }
  }
  return hosts;
}

function scramble(node: number): number {
  const mixed = Math.imul(node + 1, 0x9e3779b1);
  return mixed ^ (mixed >>> 15);
}

function degreeOf({ starts }: Graph, node: number): number {
  return starts[node + 1] - starts[node];
}

function markNeighbours({ starts, neighbours }: Graph, node: number, markedBy: Int32Array): void {
  markedBy[node] = node;
  for (let at = starts[node]; at < starts[node + 1]; at++) markedBy[neighbours[at]] = node;
}

function countMarked({ starts, neighbours }: Graph, node: number, markedBy: Int32Array, marker: number): number {
  let count = 0;
  for (let at = starts[node]; at < starts[node + 1]; at++) if (markedBy[neighbours[at]] === marker) count++;
  return count;
}
