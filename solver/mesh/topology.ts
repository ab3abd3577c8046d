import { cellShapes, nodesPerCell } from './cell-shapes';
import type { Mesh } from './mesh';

/** For each facet `cell * facesPerCell + face`, the same face as seen from the other cell, or -1. */
export function faceNeighbours(mesh: Pick<Mesh, 'shape' | 'order' | 'cells' | 'vertexCount'>): Int32Array {
  const shape = cellShapes[mesh.shape];
  const stride = nodesPerCell(shape, mesh.order);
  const { faces } = shape;
  const facetCount = (mesh.cells.length / stride) * faces.length;
  const vertexOf = (facet: number, corner: number): number =>
    mesh.cells[Math.floor(facet / faces.length) * stride + faces[facet % faces.length][corner]];
  const cornerCount = faces[0].length;

  const sameVertices = (facet: number, other: number): boolean => {
    let shared = 0;
    for (let i = 0; i < cornerCount; i++) {
      const vertex = vertexOf(facet, i);
      for (let j = 0; j < cornerCount; j++) if (vertex === vertexOf(other, j)) shared++;
    }
    return shared === cornerCount;
  };

  // Facets wait for their twins in one linked list for each lowest vertex.
  const first = new Int32Array(mesh.vertexCount).fill(-1);
  const following = new Int32Array(facetCount);
  const neighbours = new Int32Array(facetCount).fill(-1);
  for (let facet = 0; facet < facetCount; facet++) {
    let lowest = vertexOf(facet, 0);
    for (let i = 1; i < cornerCount; i++) lowest = Math.min(lowest, vertexOf(facet, i));
    let other = first[lowest];
    while (other >= 0 && !sameVertices(facet, other)) other = following[other];
    if (other >= 0) {
      neighbours[facet] = other;
      neighbours[other] = facet;
    } else {
      following[facet] = first[lowest];
      first[lowest] = facet;
    }
  }
  return neighbours;
}
