import { field, ndS } from '../forms/calculus';
import type { Heap } from '../forms/heap';
import { cellShapes, faceNodes } from '../mesh/cell-shapes';
import { atFacetNodes } from './domain';
import { Sampler } from './sampler';
import type { Field } from './space';

export interface NodeNormal {
  node: number;
  /** Points out, with a length in proportion to the facet's size. Summed round a node, these conserve volume. */
  normal: number[];
}

/** For each facet, the normal at each of its nodes, where the nodes are at `position`. */
export function facetNormals(heap: Heap, position: Field, facets: Iterable<number>): Map<number, NodeNormal[]> {
  const { mesh } = position.space;
  const { dimension } = mesh;
  const shape = cellShapes[mesh.shape];
  const locals = shape.faces.map((_, face) => faceNodes(shape, mesh.order, face));
  const domain = atFacetNodes(mesh, facets);
  const samples = new Sampler(heap, { form: ndS(field('position', dimension)), domain, fields: { position } }).sample();

  const normals = new Map<number, NodeNormal[]>();
  let start = 0;
  domain.forEach(({ cells }, face) => {
    for (const cell of Array.from(cells)) {
      const atNodes = locals[face].map((local) => ({
        node: position.space.node(cell, local),
        normal: [...samples.subarray(start, (start += dimension))],
      }));
      normals.set(cell * shape.faces.length + face, atNodes);
    }
  });
  return normals;
}
