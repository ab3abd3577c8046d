import type { Faces } from './faces';
import { distinct, takeName } from './listed-groups';
import type { Group, MeshFile } from './mesh-file';
import { extentOf, findPatches, type Patch } from './patches';

const sideNames = ['left', 'right', 'bottom', 'top', 'back', 'front'];
/** Of the mesh's extent: more than a centre moves on remeshing, and no round figure that a design would hit. */
const level = 0.0037;

type Measure = [of: (patch: Patch) => number, tolerance: number];

/** Sorts by the first measure, and those that are level within its tolerance by the next. */
function sortLoosely(patches: Patch[], [measure, ...rest]: Measure[]): Patch[] {
  if (!measure || patches.length < 2) return patches;
  const [of, tolerance] = measure;
  const ties: Patch[][] = [];
  [...patches]
    .sort((a, b) => of(a) - of(b))
    .forEach((patch, at, sorted) => {
      if (at === 0 || of(patch) - of(sorted[at - 1]) > tolerance) ties.push([]);
      ties[ties.length - 1].push(patch);
    });
  return ties.flatMap((tie) => sortLoosely(tie, rest));
}

function byPosition(patches: Patch[], extent: number): Patch[] {
  const centres = (tolerance: number): Measure[] => [0, 1, 2].map((axis) => [({ centre }) => centre[axis], tolerance]);
  const normals = [0, 1, 2].map((axis): Measure => [({ normal }) => normal[axis], 0.37]);
  const tolerance = level * extent;
  return sortLoosely(patches, [
    ...centres(tolerance),
    ...normals,
    [({ span }) => span, tolerance],
    ...centres(1e-6 * extent),
  ]);
}

type Named = [name: string, facets: number[]];

function nameOuter(file: MeshFile, faces: Faces, outer: number[]): Named[] {
  const patches = findPatches(file, faces, outer);
  const sides = sideNames.flatMap((name, side) => {
    const onSide = patches.filter((patch) => patch.side === side);
    const regions = [...new Set(onSide.map(({ region }) => region))].sort((a, b) => a - b);
    return regions.map((region): Named => [
      regions.length > 1 ? `${file.regions[region].name}.${name}` : name,
      onSide.flatMap((patch) => (patch.region === region ? patch.facets : [])),
    ]);
  });
  const others = byPosition(
    patches.filter(({ side }) => side < 0),
    extentOf(file),
  );
  const stem = file.dimension === 2 ? 'edge' : 'face';
  return [...sides, ...others.map(({ facets }, at): Named => [`${stem}${at + 1}`, facets])];
}

function nameInterfaces(file: MeshFile, faces: Faces, between: number[]): Named[] {
  const byPair = new Map<string, Named>();
  for (const facet of between) {
    const sides = [facet, faces.twins[facet]];
    const names = sides.map((side) => file.regions[file.mainRegions[faces.cellOf(side)]].name).sort();
    const key = names.join('\n');
    const entry = byPair.get(key) ?? [names.join('-'), []];
    entry[1].push(facet);
    byPair.set(key, entry);
  }
  return [...byPair].sort(([a], [b]) => (a < b ? -1 : 1)).map(([, entry]) => entry);
}

/** The file's boundaries, then names for the outer faces and interfaces that it leaves out. All list both sides. */
export function allBoundaries(file: MeshFile, faces: Faces): Group[] {
  const bothSides = (facets: Iterable<number>): Int32Array =>
    distinct([...facets].flatMap((facet) => [facet, faces.twins[facet]]));
  const listed = file.boundaries.map((group) => ({ ...group, members: bothSides(group.members) }));
  const named = new Uint8Array(faces.twins.length);
  for (const { members } of listed) for (const facet of members) named[facet] = 1;
  const isUnnamed = (facet: number): boolean => !named[facet];

  const taken = new Set([...file.regions, ...listed].flatMap(({ name, aliases }) => [name, ...aliases]));
  const made = [
    ...nameOuter(file, faces, faces.outer.filter(isUnnamed)),
    ...nameInterfaces(file, faces, faces.between(file.mainRegions).filter(isUnnamed)),
  ];
  return [
    ...listed,
    ...made.map(([name, facets]) => ({ name: takeName(name, taken), aliases: [], members: bothSides(facets) })),
  ];
}
