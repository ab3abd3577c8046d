import { memoryLimit, tooLargeError } from '../lu-memory';
import { compress } from './compress';
import { dissect } from './dissect';
import { buildFrontTree, type FrontTree } from './front-tree';
import { subgraph, symmetricGraph, type Graph, type SparsePattern } from './graph';
import { orderByMinimumFill } from './minimum-fill';
import { buildPlan, measureNeeds, type Plan } from './plan';

/** On graphs of more nodes than this, an order without dissection is not worth trying. */
const largestForGreedyOrder = 3000;

/** Orders the unknowns to keep the factors sparse, and plans the fronts. */
export function analyse(pattern: SparsePattern): Plan {
  checkPattern(pattern);
  const compression = compress(symmetricGraph(pattern));
  const tree = chooseTree(compression.graph);
  const needs = measureNeeds(tree, pattern.rowStarts[pattern.size]);
  // Not even in single precision. Passing this also means that a place in a front fits in 16 bits.
  if (4 * (needs.factorNumbers + needs.stackNumbers) > memoryLimit) throw tooLargeError(pattern.size);
  return buildPlan(pattern, compression, tree, needs);
}

function checkPattern({ size, rowStarts, columns }: SparsePattern): void {
  if (rowStarts.length !== size + 1 || rowStarts[0] !== 0 || rowStarts[size] > columns.length) {
    throw new Error(`The row starts do not describe a matrix of size ${size}.`);
  }
  for (let row = 0; row < size; row++) {
    let valid = rowStarts[row] <= rowStarts[row + 1];
    for (let entry = rowStarts[row], previous = -1; valid && entry < rowStarts[row + 1]; previous = columns[entry++]) {
      valid = columns[entry] > previous && columns[entry] < size;
    }
    if (!valid) throw new Error(`The columns of row ${row} must ascend, from 0 to ${size - 1} at most.`);
  }
}

/** Nodes that touch a great many others, such as a volume constraint, go last and take no part in the ordering. */
function chooseTree(graph: Graph): FrontTree {
  const denseDegree = 40 + (10 * graph.starts[graph.size]) / graph.size;
  const isDense = new Uint8Array(graph.size);
  for (let node = 0; node < graph.size; node++) {
    if (graph.starts[node + 1] - graph.starts[node] > denseDegree) isDense[node] = 1;
  }
  const sparse = subgraph(graph, isDense, 0);
  const dense = subgraph(graph, isDense, 1);
  const treeFor = (stages: Int32Array) => {
    const order = new Int32Array(graph.size);
    order.set(orderByMinimumFill(sparse.graph, stages).map((index) => sparse.nodes[index]));
    order.set(dense.nodes, sparse.nodes.length);
    return buildFrontTree(graph, order);
  };
  const dissected = treeFor(dissect(sparse.graph));
  if (graph.size > largestForGreedyOrder) return dissected;
  const greedy = treeFor(new Int32Array(sparse.graph.size));

  return greedy.work < dissected.work ? greedy : dissected;
}
