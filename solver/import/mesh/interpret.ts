import { counted } from '../../case/format';
import { Elements, quad, triangle } from './elements';
import { Faces } from './faces';
import { listedBoundaries, listedRegions } from './listed-groups';
import { mainRegions } from './main-regions';
import type { Listing, MeshFile } from './mesh-file';
import { checkLimit, refuse } from './refusals';
import { VertexSets } from './vertex-sets';

/** Of the mesh's extent. Coordinates in single precision are about this far out. */
const flatness = 1e-6;

/** Some programs write a triangle as a quadrilateral with one corner repeated. */
function addCell(cells: Elements, elements: Elements, element: number): number {
  const [shape, label, nodes] = [elements.shape(element), elements.label(element), elements.nodesOf(element)];
  const edges = shape === quad ? [0, 1, 2, 3].filter((edge) => nodes[edge] !== nodes[(edge + 1) % 4]) : [];
  if (edges.length !== 3) return cells.add(shape, label, nodes);
  const places = nodes.length === 4 ? edges : [...edges, ...edges.map((edge) => 4 + edge)];
  return cells.add(
    triangle,
    label,
    places.map((place) => nodes[place]),
  );
}

function distinctCells({ elements, notes }: Listing, dimension: number): { cells: Elements; cellOf: Int32Array } {
  const seen = new VertexSets(elements.count, (element, vertices) => {
    const { corners } = elements.shape(element);
    for (let k = 0; k < corners; k++) vertices[k] = elements.node(element, k);
    return corners;
  });
  const cells = new Elements();
  const cellOf = new Int32Array(elements.count).fill(-1);
  let repeats = 0;
  for (let element = 0; element < elements.count; element++) {
    if (elements.shape(element).dimension !== dimension) continue;
    const first = seen.add(element);
    cellOf[element] = first === element ? addCell(cells, elements, element) : cellOf[first];
    if (first !== element) repeats++;
  }
  if (repeats > 0)
    notes.push(`Left out ${counted(repeats, 'repeated listing')} of cells; each cell keeps all its groups.`);
  return { cells, cellOf };
}

function boxRound(cells: Elements, { points, notes }: Listing): MeshFile['box'] {
  const [low, high] = [Infinity, -Infinity].map((start) => [start, start, start]);
  const used = new Uint8Array(points.length / 3);
  for (let cell = 0; cell < cells.count; cell++) {
    for (let k = 0; k < cells.nodeCount(cell); k++) used[cells.node(cell, k)] = 1;
  }
  points.forEach((value, at) => {
    if (!used[Math.floor(at / 3)]) return;
    if (!(Math.abs(value) < 1e30)) refuse(`A node has the coordinate ${value}, so the file is damaged.`);
    low[at % 3] = Math.min(low[at % 3], value);
    high[at % 3] = Math.max(high[at % 3], value);
  });
  const unused = used.length - used.reduce((sum, flag) => sum + flag, 0);
  if (unused > 0) notes.push(`No cell uses ${unused} of the nodes.`);
  return { low, high };
}

/** Moves a mesh from whichever axis plane it lies in to z = 0. */
function flatten({ points, notes }: Listing, { low, high }: MeshFile['box']): void {
  const size = high.map((end, axis) => end - low[axis]);
  const normal = [2, 1, 0].find((axis) => size[axis] <= flatness * Math.max(...size));
  if (normal === undefined) {
    refuse(
      'The mesh is a curved or tilted surface, with no cells inside it.',
      'A 2D mesh must lie in a plane of constant x, y or z. For a body, mesh its volume; in Gmsh, put that in a Physical Volume.',
    );
  }
  const [first, second] = [0, 1, 2].filter((axis) => axis !== normal);
  for (const values of [points, low, high]) {
    for (let at = 0; at < values.length; at += 3) {
      values[at] = values[at + first];
      values[at + 1] = values[at + second];
      values[at + 2] = 0;
    }
  }
  if (normal !== 2)
    notes.push(`The mesh is flat: the file's ${'xyz'[first]} and ${'xyz'[second]} are read as x and y.`);
}

/** Sorts what a file lists into cells, regions and boundaries. */
export function interpret(listing: Listing): MeshFile {
  const { format, points, elements, groups, notes } = listing;
  checkLimit(groups.length, 'groups');
  const { dimension } = elements;
  if (dimension < 2) {
    refuse(
      `The file has no 2D or 3D cells${elements.count > 0 ? ', only lines or points' : ''}.`,
      format.startsWith('Gmsh')
        ? 'Mesh the surfaces, and put each in a Physical Surface: Gmsh saves only elements that are in a group.'
        : 'Mesh the surfaces or volumes and export again, and check that the whole file was copied.',
    );
  }
  const { cells, cellOf } = distinctCells(listing, dimension);
  const box = boxRound(cells, listing);
  if (dimension === 2) flatten(listing, box);
  const regions = listedRegions(listing, cellOf, cells.count);
  const main = mainRegions(regions, cells.count);
  const faces = new Faces(cells);
  const boundaries = listedBoundaries(listing, cellOf, faces, main);
  return { format, dimension, points, box, cells, faces, regions, boundaries, mainRegions: main, notes };
}
