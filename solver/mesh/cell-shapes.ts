export type CellShapeName = 'triangle' | 'quadrilateral' | 'tetrahedron' | 'hexahedron';

/** The facts of a reference cell. Vertices, edges and so the nodes of quadratic cells are in VTK's order. */
export interface CellShape {
  name: CellShapeName;
  dimension: number;
  simplex: boolean;
  vertices: number[][];
  /** For each node that a quadratic cell adds, the vertices whose mean it is. */
  midpoints: number[][];
  /** The vertices of each face, ordered so that the normal points out. In 2D a face is an edge. */
  faces: number[][];
  /** VTK's cell type for orders 1 and 2. */
  vtkTypes: [number, number];
}

const rows = (text: string): number[][] => text.split(' ').map((row) => [...row].map(Number));

export const cellShapes: Record<CellShapeName, CellShape> = {
  triangle: {
    name: 'triangle',
    dimension: 2,
    simplex: true,
    vertices: rows('00 10 01'),
    midpoints: rows('01 12 20'),
    faces: rows('01 12 20'),
    vtkTypes: [5, 22],
  },
  quadrilateral: {
    name: 'quadrilateral',
    dimension: 2,
    simplex: false,
    vertices: rows('00 10 11 01'),
    midpoints: rows('01 12 23 30 0123'),
    faces: rows('01 12 23 30'),
    vtkTypes: [9, 28],
  },
  tetrahedron: {
    name: 'tetrahedron',
    dimension: 3,
    simplex: true,
    vertices: rows('000 100 010 001'),
    midpoints: rows('01 12 20 03 13 23'),
    faces: rows('013 123 203 021'),
    vtkTypes: [10, 24],
  },
  hexahedron: {
    name: 'hexahedron',
    dimension: 3,
    simplex: false,
    vertices: rows('000 100 110 010 001 101 111 011'),
    midpoints: rows('01 12 23 30 45 56 67 74 04 15 26 37 0473 1265 0154 3762 0321 4567 01234567'),
    faces: rows('0473 1265 0154 3762 0321 4567'),
    vtkTypes: [12, 29],
  },
};

export function nodesPerCell(shape: CellShape, order: number): number {
  return shape.vertices.length + (order === 2 ? shape.midpoints.length : 0);
}

/** The local nodes on one face: its vertices first. */
export function faceNodes(shape: CellShape, order: number, face: number): number[] {
  const corners = shape.faces[face];
  const between = shape.midpoints.flatMap((parents, index) =>
    order === 2 && parents.every((vertex) => corners.includes(vertex)) ? [shape.vertices.length + index] : [],
  );
  return [...corners, ...between];
}
