import { cellShapes, faceNodes } from '../mesh/cell-shapes';
import type { Mesh } from '../mesh/mesh';
import { referenceNodes } from './lagrange';
import { cellRule, faceRule, type Rule } from './quadrature';

/** Cells that are visited at the same points. */
export interface Batch {
  cells: ArrayLike<number>;
  rule: Rule;
}

/** Where a form is integrated or an expression sampled. */
export type Domain = Batch[];

/** Enough for the convective term of quadratic velocities on straight cells. */
const defaultDegree = 5;

export function overCells(mesh: Mesh, cells: ArrayLike<number>, degree = defaultDegree): Domain {
  return [{ cells, rule: cellRule(cellShapes[mesh.shape], degree) }];
}

/** A face is integrated within its cell, so a form may use whole gradients there. */
export function overFacets(mesh: Mesh, facets: Iterable<number>): Domain {
  const shape = cellShapes[mesh.shape];
  const batches = shape.faces.map((_, face) => ({ cells: [] as number[], rule: faceRule(shape, face, defaultDegree) }));
  for (const facet of facets) batches[facet % batches.length].cells.push(Math.floor(facet / batches.length));
  return batches;
}

export function atPoints(cells: ArrayLike<number>, points: number[][]): Domain {
  return [{ cells, rule: { points, weights: points.map(() => 1) } }];
}

export function atNodes(mesh: Mesh, cells: ArrayLike<number>): Domain {
  return atPoints(cells, referenceNodes(cellShapes[mesh.shape], mesh.order));
}

/** One batch for each face of the reference cell, at that face's nodes. */
export function atFacetNodes(mesh: Mesh, facets: Iterable<number>): Domain {
  const shape = cellShapes[mesh.shape];
  const nodes = referenceNodes(shape, mesh.order);
  return overFacets(mesh, facets).map(({ cells, rule: { normal } }, face) => {
    const points = faceNodes(shape, mesh.order, face).map((local) => nodes[local]);
    return { cells, rule: { normal, points, weights: points.map(() => 1) } };
  });
}
