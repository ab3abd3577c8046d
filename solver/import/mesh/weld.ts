import { counted } from '../../case/format';
import { DisjointSets } from './disjoint-sets';
import { Faces } from './faces';
import type { MeshFile } from './mesh-file';
import { dot, length, mean, minus, pointAt, type Vector } from './vectors';

/** Nodes coincide within this share of the least distance between two corners of their cells. */
const coincidence = 1e-4;
/** Along no likely row of nodes, so that few faces are level with each other. */
const sweep: Vector = [0.5377, 0.7193, 0.4398];

export interface Welded {
  faces: Faces;
  /** The outer facets that lie on each other and stay apart, each to the other. */
  slits: Map<number, number>;
  notes: string[];
}

function tolerance({ cells, points }: MeshFile, cell: number): number {
  let least = Infinity;
  for (let i = 1; i < cells.shape(cell).corners; i++) {
    const corner = pointAt(points, cells.node(cell, i));
    for (let j = 0; j < i; j++) least = Math.min(least, length(minus(corner, pointAt(points, cells.node(cell, j)))));
  }
  return coincidence * least;
}

/** Calls `meet` for each two outer facets that lie on each other, with their vertices in matching order. */
function findCoincident(file: MeshFile, meet: (facets: number[], own: number[], others: number[]) => void): void {
  const { faces, points } = file;
  const { outer } = faces;
  const at = (node: number): Vector => pointAt(points, node);
  const levels = Float64Array.from(outer, (facet) => dot(sweep, mean(faces.vertices(facet).map(at))));
  const reaches = Float64Array.from(outer, (facet) => tolerance(file, faces.cellOf(facet)));
  const order = [...outer.keys()].sort((a, b) => levels[a] - levels[b]);
  order.forEach((first, place) => {
    for (let next = place + 1; next < order.length && levels[order[next]] - levels[first] < reaches[first]; next++) {
      const facets = [outer[first], outer[order[next]]];
      const reach = Math.min(reaches[first], reaches[order[next]]);
      const [own, others] = facets.map((facet) => faces.vertices(facet));
      const matches = own.map((node) => others.find((other) => length(minus(at(node), at(other))) < reach) ?? -1);
      if (own.length !== others.length || matches.includes(-1)) continue;
      meet(facets, own, matches);
      break;
    }
  });
}

/**
 * Merges the nodes of faces that coincide between regions, or between unconnected pieces of a region. A slit stays
 * open: one that ends within its region, or one right across it that the file names as a boundary.
 */
export function weld(file: MeshFile): Welded {
  const { faces, cells, mainRegions } = file;
  const pieces = new DisjointSets(cells.count);
  faces.twins.forEach((twin, facet) => twin > facet && pieces.join(faces.cellOf(facet), faces.cellOf(twin)));
  const named = new Set(file.boundaries.flatMap(({ members }) => [...members]));

  const nodes = new DisjointSets(file.points.length / 3);
  const slits = new Map<number, number>();
  let joinedFaces = 0;
  findCoincident(file, (facets, own, others) => {
    const [a, b] = facets.map((facet) => faces.cellOf(facet));
    const isMeant = pieces.find(a) === pieces.find(b) || facets.some((facet) => named.has(facet));
    if (mainRegions[a] === mainRegions[b] && isMeant) {
      slits.set(facets[0], facets[1]).set(facets[1], facets[0]);
    } else {
      own.forEach((node, k) => nodes.join(node, others[k]));
      joinedFaces++;
    }
  });

  const notes: string[] = [];
  if (slits.size > 0)
    notes.push(`Left open a slit of ${counted(slits.size / 2, 'face')} within a region: nothing crosses it.`);
  if (joinedFaces === 0) return { faces, slits, notes };
  notes.push(`Merged the duplicate nodes of ${counted(joinedFaces, 'face')} where parts of the mesh touch.`);
  const joined = new Int32Array(file.points.length / 3).map((_, node) => nodes.find(node));
  return { faces: new Faces(cells, joined), slits, notes };
}
