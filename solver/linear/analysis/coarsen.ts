import type { Graph } from './graph';

export interface WeightedGraph extends Graph {
  /** For each entry of `neighbours`, how many edges of the finest graph it stands for. */
  strengths: Int32Array;
}

/** A whole number from 0 up to, but not including, `bound`. */
export type Draw = (bound: number) => number;

/** Halves a graph, roughly, by merging pairs of strongly joined nodes. */
export function coarsen(graph: WeightedGraph, draw: Draw): { coarse: WeightedGraph; coarseNodeOf: Int32Array } {
  const partners = pairUp(graph, draw);
  const coarseNodeOf = new Int32Array(graph.size);
  let size = 0;
  for (let node = 0; node < graph.size; node++) {
    if (partners[node] >= node) coarseNodeOf[node] = coarseNodeOf[partners[node]] = size++;
  }

  const starts = new Int32Array(size + 1);
  const neighbours = new Int32Array(graph.starts[graph.size]);
  const strengths = new Int32Array(neighbours.length);
  const weights = new Int32Array(size);
  const slots = new Int32Array(size).fill(-1);
  let count = 0;
  for (let first = 0; first < graph.size; first++) {
    if (partners[first] < first) continue;
    const merged = coarseNodeOf[first];
    for (let node = first; ; node = partners[first]) {
      weights[merged] += graph.weights[node];
      for (let at = graph.starts[node], end = graph.starts[node + 1]; at < end; at++) {
        const other = coarseNodeOf[graph.neighbours[at]];
        if (other === merged) continue;
        if (slots[other] < starts[merged]) neighbours[(slots[other] = count++)] = other;
        strengths[slots[other]] += graph.strengths[at];
      }
      if (node === partners[first]) break;
    }
    starts[merged + 1] = count;
  }
  return { coarse: { size, starts, neighbours, weights, strengths }, coarseNodeOf };
}

/** A node left over is its own partner. */
function pairUp({ size, starts, neighbours, weights, strengths }: WeightedGraph, draw: Draw): Int32Array {
  // Shuffling only locally breaks up regular patterns without scattering the reads.
  const order = new Int32Array(size);
  for (let node = 0; node < size; node++) {
    const place = node - draw(Math.min(node + 1, 256));
    order[node] = order[place];
    order[place] = node;
  }
  const partners = new Int32Array(size).fill(-1);
  for (let turn = 0; turn < size; turn++) {
    const node = order[turn];
    if (partners[node] >= 0) continue;
    let best = node;
    let bestPull = 0;
    for (let at = starts[node], end = starts[node + 1]; at < end; at++) {
      const other = neighbours[at];
      if (partners[other] >= 0) continue;
      const pull = (strengths[at] * strengths[at]) / weights[other];
      if (pull <= bestPull) continue;
      best = other;
      bestPull = pull;
    }
    partners[node] = best;
    partners[best] = node;
  }
  return partners;
}
