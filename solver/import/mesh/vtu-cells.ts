import { hexahedron, line, point, pyramid, quad, tetrahedron, triangle, wedge } from './elements';
import type { Elements, ElementType } from './elements';
import { refuse } from './refusals';

const [polygon, pixel, voxel] = [7, 8, 11];

/** By VTK's number. Polygons and Lagrange cells may have any number of nodes, of which these are read. */
const cellTypes: Record<number, ElementType[] | undefined> = {
  1: [[point, 1]],
  3: [[line, 2]],
  5: [[triangle, 3]],
  [polygon]: [
    [triangle, 3],
    [quad, 4],
  ],
  [pixel]: [[quad, 4]],
  9: [[quad, 4]],
  10: [[tetrahedron, 4]],
  [voxel]: [[hexahedron, 8]],
  12: [[hexahedron, 8]],
  13: [[wedge, 6]],
  14: [[pyramid, 5]],
  21: [[line, 3]],
  22: [[triangle, 6]],
  23: [[quad, 8]],
  24: [[tetrahedron, 10]],
  25: [[hexahedron, 20]],
  26: [[wedge, 15]],
  27: [[pyramid, 13]],
  28: [[quad, 9]],
  29: [[hexahedron, 27]],
  32: [[wedge, 18]],
  34: [[triangle, 7]],
  68: [
    [line, 2],
    [line, 3],
  ],
  69: [
    [triangle, 3],
    [triangle, 6],
  ],
  70: [
    [quad, 4],
    [quad, 9],
  ],
  71: [
    [tetrahedron, 4],
    [tetrahedron, 10],
  ],
  72: [
    [hexahedron, 8],
    [hexahedron, 27],
  ],
  73: [
    [wedge, 6],
    [wedge, 18],
  ],
};
/** Pixels and voxels list their corners row by row. */
const roundFromRows = [0, 1, 3, 2, 4, 5, 7, 6];

export interface PieceCells {
  types: Float64Array;
  offsets: Float64Array;
  /** Reads the connectivity, once its length is known to be sound. */
  readNodes(count: number): Float64Array;
  firstNode: number;
  nodeCount: number;
}

/** Cells are labelled from 0, as ParaView shows them. */
export function addPieceCells(
  elements: Elements,
  { types, offsets, readNodes, firstNode, nodeCount }: PieceCells,
): void {
  const startOf = (cell: number): number => (cell === 0 ? 0 : offsets[cell - 1]);
  const shapes = Array.from(types, (type, cell) => {
    const size = offsets[cell] - startOf(cell);
    const [shape] =
      cellTypes[type]?.find(([, count]) => count === size) ??
      refuse(
        `Cell ${elements.count + cell} has VTK type ${type} and ${size} nodes, which Couplet does not read.`,
        'Export triangles, quadrilaterals, tetrahedra or hexahedra, of first or second order.',
      );
    return shape;
  });
  const connectivity = readNodes(startOf(types.length));
  const nodes = new Int32Array(27);
  shapes.forEach((shape, cell) => {
    const size = offsets[cell] - startOf(cell);
    const inRows = types[cell] === pixel || types[cell] === voxel;
    for (let k = 0; k < size; k++) {
      const node = connectivity[startOf(cell) + (inRows ? roundFromRows[k] : k)];
      if (!(Number.isInteger(node) && node >= 0 && node < nodeCount)) {
        refuse(`Cell ${elements.count} uses point ${node}, which the file does not define.`);
      }
      nodes[k] = firstNode + node;
    }
    elements.add(shape, elements.count, nodes, size);
  });
}
