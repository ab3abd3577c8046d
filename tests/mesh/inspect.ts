import type { Mesh } from '../../solver/mesh/mesh';
import { faceNeighbours } from '../../solver/mesh/topology';

export const nodeAt = ({ coordinates }: Mesh, node: number): number[] => [
  coordinates[2 * node],
  coordinates[2 * node + 1],
];

/** The two ends of a facet, then its mid-edge node. */
export function facetNodes({ cells }: Mesh, facet: number): number[] {
  const [first, face] = [6 * Math.floor(facet / 3), facet % 3];
  return [cells[first + face], cells[first + ((face + 1) % 3)], cells[first + 3 + face]];
}

export function facetLength(mesh: Mesh, facet: number): number {
  const [a, b] = facetNodes(mesh, facet).map((node) => nodeAt(mesh, node));
  return Math.hypot(a[0] - b[0], a[1] - b[1]);
}

export const facetsOf = (mesh: Mesh, name: string): number[] => [
  ...(mesh.boundaries.find((boundary) => boundary.name === name)?.facets ?? []),
];

export const pointsOn = (mesh: Mesh, name: string): number[][] =>
  [...new Set(facetsOf(mesh, name).flatMap((facet) => facetNodes(mesh, facet)))].map((node) => nodeAt(mesh, node));

export const cellsOf = (mesh: Mesh, name?: string): number[] =>
  [...mesh.cellRegions.keys()].filter((cell) => !name || mesh.regions[mesh.cellRegions[cell]].name === name);

/** The sum of a cell's nodes under weights that add up to zero. */
function combine(mesh: Mesh, cell: number, weights: number[]): number[] {
  const at = (k: number, axis: number): number => mesh.coordinates[2 * mesh.cells[6 * cell + k] + axis];
  return [0, 1].map((axis) => weights.reduce((sum, weight, k) => sum + weight * (at(k, axis) - at(0, axis)), 0));
}

export function cellCentre(mesh: Mesh, cell: number): number[] {
  const offset = combine(mesh, cell, [-10, -1, -1, 4, 4, 4]);
  return nodeAt(mesh, mesh.cells[6 * cell]).map((value, axis) => value + offset[axis] / 9);
}

export function jacobianAt(mesh: Mesh, cell: number, r: number, s: number): number {
  const t = 1 - r - s;
  const u = combine(mesh, cell, [1 - 4 * t, 4 * r - 1, 0, 4 * (t - r), 4 * s, -4 * s]);
  const v = combine(mesh, cell, [1 - 4 * t, 0, 4 * s - 1, -4 * r, 4 * r, 4 * (t - s)]);
  return u[0] * v[1] - u[1] * v[0];
}

/** The mid-edge rule is exact for the quadratic Jacobian. */
export function cellArea(mesh: Mesh, cell: number): number {
  return (jacobianAt(mesh, cell, 0.5, 0) + jacobianAt(mesh, cell, 0.5, 0.5) + jacobianAt(mesh, cell, 0, 0.5)) / 6;
}

export const areaOf = (mesh: Mesh, name?: string): number =>
  cellsOf(mesh, name).reduce((sum, cell) => sum + cellArea(mesh, cell), 0);

export function smallestAngle(mesh: Mesh, cell: number): number {
  const [a, b, c] = [0, 1, 2].map((face) => facetLength(mesh, 3 * cell + face)).sort((p, q) => p - q);
  return (Math.acos(Math.min(1, (b * b + c * c - a * a) / (2 * b * c))) * 180) / Math.PI;
}

/** Whatever makes a mesh unfit to solve on: none for a sound one. */
export function defectsOf(mesh: Mesh): string[] {
  const defects: string[] = [];
  const named = new Set(mesh.boundaries.flatMap(({ facets }) => [...facets]));
  faceNeighbours(mesh).forEach((twin, facet) => {
    const [a, b, middle] = facetNodes(mesh, facet);
    const divides = twin < 0 || mesh.cellRegions[Math.floor(twin / 3)] !== mesh.cellRegions[Math.floor(facet / 3)];
    if (divides !== named.has(facet)) defects.push(`facet ${facet} is ${divides ? 'unnamed' : 'wrongly named'}`);
    if (twin >= 0 && facetNodes(mesh, twin).join() !== [b, a, middle].join()) defects.push(`facet ${facet} is torn`);
    if (a >= mesh.vertexCount || middle < mesh.vertexCount) defects.push(`facet ${facet} has nodes out of order`);
  });
  if (2 * new Set(mesh.cells).size !== mesh.coordinates.length) defects.push('some nodes are unused');
  for (const cell of cellsOf(mesh)) {
    let [least, most] = [Infinity, 0];
    for (let i = 0; i <= 3; i++) {
      for (let j = 0; i + j <= 3; j++) {
        const jacobian = jacobianAt(mesh, cell, i / 3, j / 3);
        [least, most] = [Math.min(least, jacobian), Math.max(most, jacobian)];
      }
    }
    if (!(least > 0.05 * most)) defects.push(`cell ${cell} at ${cellCentre(mesh, cell)} is nearly folded`);
  }
  return defects;
}
