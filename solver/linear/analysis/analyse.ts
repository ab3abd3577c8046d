import { memoryLimit, tooLargeError } from '../lu-memory';
import { compress } from './compress';
import { buildFrontTree, type FrontTree } from './front-tree';
import { contract, symmetricGraph, type Graph, type SparsePattern } from './graph';
import { orderByMinimumFill } from './minimum-fill';
import { buildPlan, measureNeeds, type Plan } from './plan';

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
  const denseDegree = 40 + (10 * graph.neighbours.length) / graph.size;
  const sparse: number[] = [];
  const dense: number[] = [];
  const sparseIndices = new Int32Array(graph.size).fill(-1);
  for (let node = 0; node < graph.size; node++) {
    if (graph.starts[node + 1] - graph.starts[node] > denseDegree) dense.push(node);
    else sparseIndices[node] = sparse.push(node) - 1;
  }
  const rest = dense.length > 0 ? contract(graph, sparseIndices, sparse.length) : graph;
  const treeFor = (stages: Int32Array) => {
    const order = new Int32Array(graph.size);
    order.set(orderByMinimumFill(rest, stages).map((index) => sparse[index]));
    order.set(dense, sparse.length);
    return buildFrontTree(graph, order);
  };
  return treeFor(new Int32Array(rest.size));
}
