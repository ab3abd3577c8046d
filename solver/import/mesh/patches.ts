import { DisjointSets } from './disjoint-sets';
import type { Faces } from './faces';
import type { MeshFile } from './mesh-file';
import { cross, dot, length, mean, minus, plus, pointAt, times, unit, type Vector } from './vectors';

/** A little over 30 degrees, so that a circle of twelve edges is in one piece. */
const smooth = Math.cos((31 * Math.PI) / 180);
/** Of the mesh's extent. */
const onBox = 1e-6;

/** Outer facets of one region that continue each other with no corner. */
export interface Patch {
  facets: number[];
  region: number;
  /** The side of the bounding box that it lies in, `2 * axis` at the low end and one more at the high; or -1. */
  side: number;
  centre: Vector;
  /** The mean of the outward normal. */
  normal: Vector;
  /** Its length, or the root of its area. */
  span: number;
}

interface Facet {
  id: number;
  vertices: number[];
  region: number;
  side: number;
  centre: Vector;
  /** Outward, and as long as the facet is large. */
  area: Vector;
}

export const extentOf = ({ box }: MeshFile): number => Math.max(...box.high.map((end, axis) => end - box.low[axis]));

function describe(file: MeshFile, faces: Faces, id: number): Facet {
  const { points, cells, box, dimension } = file;
  const cell = faces.cellOf(id);
  const vertices = faces.vertices(id);
  const corners = vertices.map((node) => pointAt(points, node));
  const [a, b, c, d = a] = corners;
  const area = dimension === 2 ? cross(minus(b, a), [0, 0, 1]) : times(cross(minus(c, a), minus(d, b)), 0.5);
  const centre = mean(corners);
  const inside = mean(
    Array.from({ length: cells.shape(cell).corners }, (_, k) => pointAt(points, cells.node(cell, k))),
  );

  const reach = onBox * extentOf(file);
  const nodes = faces.middle(id) < 0 ? corners : [...corners, pointAt(points, faces.middle(id))];
  const side = [0, 1, 2, 3, 4, 5].slice(0, 2 * dimension).findIndex((each) => {
    const level = (each % 2 ? box.high : box.low)[each >> 1];
    return nodes.every((node) => Math.abs(node[each >> 1] - level) <= reach);
  });
  const outward = dot(area, minus(centre, inside)) < 0 ? times(area, -1) : area;
  return { id, vertices, region: file.mainRegions[cell], side, centre, area: outward };
}

/** The direction in which an edge leaves one of its ends, along its curve if it is quadratic. */
function tangent({ points }: MeshFile, faces: Faces, { id, vertices }: Facet, end: number): Vector {
  const from = (node: number): Vector => minus(pointAt(points, node), pointAt(points, end));
  const chord = from(vertices[0] + vertices[1] - end);
  return unit(faces.middle(id) < 0 ? chord : minus(times(from(faces.middle(id)), 4), chord));
}

/** The pairs of facets that continue each other, with the vertices that they share. */
function smoothJoins(file: MeshFile, faces: Faces, facets: Facet[]): { pair: number[]; ends: number[] }[] {
  const ridges = new Map<number, { pair: number[]; ends: number[] }>();
  facets.forEach(({ vertices }, index) => {
    vertices.forEach((vertex, k) => {
      const ends = [vertex, file.dimension === 2 ? vertex : vertices[(k + 1) % vertices.length]];
      const key = Math.min(...ends) * file.points.length + Math.max(...ends);
      const ridge = ridges.get(key);
      if (ridge) ridge.pair.push(index);
      else ridges.set(key, { pair: [index], ends });
    });
  });
  return [...ridges.values()].filter(({ pair, ends }) => {
    if (pair.length !== 2) return false;
    const [a, b] = pair.map((index) => facets[index]);
    if (file.dimension === 3) return dot(unit(a.area), unit(b.area)) > smooth;
    return -dot(tangent(file, faces, a, ends[0]), tangent(file, faces, b, ends[0])) > smooth;
  });
}

function gather(facets: Facet[], joins: { pair: number[] }[]): Facet[][] {
  const sets = new DisjointSets(facets.length);
  for (const { pair } of joins) {
    const [a, b] = pair.map((index) => facets[index]);
    if (a.side === b.side && a.region === b.region) sets.join(pair[0], pair[1]);
  }
  const runs = facets.map((): Facet[] => []);
  facets.forEach((facet, index) => runs[sets.find(index)].push(facet));
  return runs.filter((run) => run.length > 0);
}

export function findPatches(file: MeshFile, faces: Faces, outer: number[]): Patch[] {
  const facets = outer.map((id) => describe(file, faces, id));
  const joins = smoothJoins(file, faces, facets);

  // A facet of a curve may lie in the box by chance. A true side has a vertex that does not lead on into the curve.
  const leadingOn = new Set(
    joins.flatMap(({ pair, ends }) => (facets[pair[0]].side === facets[pair[1]].side ? [] : ends)),
  );
  for (const run of gather(facets, joins)) {
    if (run.every(({ vertices }) => vertices.every((vertex) => leadingOn.has(vertex)))) {
      for (const facet of run) facet.side = -1;
    }
  }

  return gather(facets, joins).map((run) => {
    const size = run.reduce((sum, { area }) => sum + length(area), 0);
    return {
      facets: run.map(({ id }) => id),
      region: run[0].region,
      side: run[0].side,
      centre: times(run.map(({ centre, area }) => times(centre, length(area))).reduce(plus), 1 / (size || 1)),
      normal: times(run.map(({ area }) => area).reduce(plus), 1 / (size || 1)),
      span: size ** (1 / (file.dimension - 1)),
    };
  });
}
