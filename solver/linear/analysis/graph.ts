import type { SparseMatrix } from '../sparse-matrix';

export type SparsePattern = Omit<SparseMatrix, 'values'>;

/** An undirected graph without loops. A node's weight is the number of unknowns that it stands for. */
export interface Graph {
  size: number;
  starts: Int32Array;
  neighbours: Int32Array;
  weights: Int32Array;
}

/** Items sorted into groups: group `g` holds `members` from `starts[g]` up to `starts[g + 1]`, ascending. */
export interface Groups {
  starts: Int32Array;
  members: Int32Array;
}

/** Items whose group is negative are left out. */
export function groupBy(groupOf: Int32Array, groupCount: number): Groups {
  const starts = new Int32Array(groupCount + 1);
  for (let item = 0; item < groupOf.length; item++) if (groupOf[item] >= 0) starts[groupOf[item] + 1]++;
  accumulate(starts);
  const next = starts.slice();
  const members = new Int32Array(starts[groupCount]);
  for (let item = 0; item < groupOf.length; item++) if (groupOf[item] >= 0) members[next[groupOf[item]]++] = item;
  return { starts, members };
}

/** Turns counts into running totals. */
export function accumulate(counts: Int32Array): void {
  for (let i = 1; i < counts.length; i++) counts[i] += counts[i - 1];
}

export function invertPermutation(order: Int32Array): Int32Array {
  const positions = new Int32Array(order.length);
  for (let position = 0; position < order.length; position++) positions[order[position]] = position;
  return positions;
}

/** The graph of the pattern plus its transpose. */
export function symmetricGraph(pattern: SparsePattern): Graph {
  const { size, rowStarts, columns } = pattern;
  const transposed = transpose(pattern);
  const starts = new Int32Array(size + 1);
  const neighbours = new Int32Array(2 * rowStarts[size]);
  const seenBy = new Int32Array(size).fill(-1);
  let count = 0;
  for (let node = 0; node < size; node++) {
    seenBy[node] = node;
    count = appendUnseen(columns, rowStarts, node, seenBy, neighbours, count);
    count = appendUnseen(transposed.columns, transposed.rowStarts, node, seenBy, neighbours, count);
    starts[node + 1] = count;
  }
  return { size, starts, neighbours: neighbours.subarray(0, count), weights: new Int32Array(size).fill(1) };
}

function appendUnseen(
  lists: Int32Array,
  starts: Int32Array,
  node: number,
  seenBy: Int32Array,
  target: Int32Array,
  count: number,
): number {
  for (let at = starts[node], end = starts[node + 1]; at < end; at++) {
    const other = lists[at];
    if (seenBy[other] === node) continue;
    seenBy[other] = node;
    target[count++] = other;
  }
  return count;
}

function transpose({ size, rowStarts, columns }: SparsePattern): SparsePattern {
  const starts = new Int32Array(size + 1);
  for (let entry = 0, end = rowStarts[size]; entry < end; entry++) starts[columns[entry] + 1]++;
  accumulate(starts);
  const next = starts.slice();
  const rows = new Int32Array(rowStarts[size]);
  for (let row = 0; row < size; row++) {
    for (let entry = rowStarts[row]; entry < rowStarts[row + 1]; entry++) rows[next[columns[entry]]++] = row;
  }
  return { size, rowStarts: starts, columns: rows };
}

/** The graph with each group of nodes made into one. */
export function contract(graph: Graph, groupOf: Int32Array, size: number): Graph {
  const groups = groupBy(groupOf, size);
  const starts = new Int32Array(size + 1);
  const neighbours = new Int32Array(graph.neighbours.length);
  const weights = new Int32Array(size);
  const seenBy = new Int32Array(size).fill(-1);
  let count = 0;
  for (let group = 0; group < size; group++) {
    seenBy[group] = group;
    for (let member = groups.starts[group]; member < groups.starts[group + 1]; member++) {
      const node = groups.members[member];
      weights[group] += graph.weights[node];
      for (let at = graph.starts[node], end = graph.starts[node + 1]; at < end; at++) {
        const other = groupOf[graph.neighbours[at]];
        if (seenBy[other] === group) continue;
        seenBy[other] = group;
        neighbours[count++] = other;
      }
    }
    starts[group + 1] = count;
  }
  return { size, starts, neighbours: neighbours.slice(0, count), weights };
}

/** The graph of the nodes that have one label, and which nodes those are. */
export function subgraph(graph: Graph, labels: Uint8Array, label: number): { graph: Graph; nodes: Int32Array } {
  const indices = new Int32Array(graph.size);
  let size = 0;
  let edgeBound = 0;
  for (let node = 0; node < graph.size; node++) {
    if (labels[node] !== label) continue;
    indices[node] = size++;
    edgeBound += graph.starts[node + 1] - graph.starts[node];
  }
  const nodes = new Int32Array(size);
  const starts = new Int32Array(size + 1);
  const neighbours = new Int32Array(edgeBound);
  const weights = new Int32Array(size);
  for (let node = 0, count = 0; node < graph.size; node++) {
    if (labels[node] !== label) continue;
    for (let at = graph.starts[node], end = graph.starts[node + 1]; at < end; at++) {
      const other = graph.neighbours[at];
      if (labels[other] === label) neighbours[count++] = indices[other];
    }
    nodes[indices[node]] = node;
    weights[indices[node]] = graph.weights[node];
    starts[indices[node] + 1] = count;
  }
  return { graph: { size, starts, neighbours, weights }, nodes };
}
