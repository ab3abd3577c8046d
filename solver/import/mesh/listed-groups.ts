import { counted } from '../../case/format';
import type { Faces } from './faces';
import type { Group, ListedGroup, Listing } from './mesh-file';
import { excerpt } from './refusals';

/** `wanted`, or the first of `wanted_2`, `wanted_3`... that is free. The name is then taken. */
export function takeName(wanted: string, taken: Set<string>): string {
  let name = wanted;
  for (let copy = 2; taken.has(name); copy++) name = `${wanted}_${copy}`;
  taken.add(name);
  return name;
}

export function distinct(members: ArrayLike<number>): Int32Array {
  const sorted = Int32Array.from(members).sort();
  return sorted.filter((member, at) => member >= 0 && member !== sorted[at - 1]);
}

/** Groups of one name become one. A number stays an alias only where it means exactly that group. */
function collect(listed: ListedGroup[], membersOf: (group: ListedGroup) => number[]): Group[] {
  const byName = new Map<string, { number?: number; members: number[] }[]>();
  for (const group of listed) {
    const members = membersOf(group).filter((member) => member >= 0);
    if (members.length > 0) byName.set(group.name, [...(byName.get(group.name) ?? []), { ...group, members }]);
  }
  return [...byName].map(([name, parts]) => {
    const { number } = parts[0];
    const hasAlias = parts.length === 1 && number !== undefined && !byName.has(String(number));
    const members = parts.reduce<number[]>((all, part) => all.concat(part.members), []);
    return { name, aliases: hasAlias ? [String(number)] : [], members: distinct(members) };
  });
}

/** `cellOf` gives each element's cell, or -1 for one of a lower dimension. */
export function listedRegions({ groups, notes }: Listing, cellOf: Int32Array, cellCount: number): Group[] {
  const regions = collect(groups, ({ elements = [] }) => elements.map((element) => cellOf[element]));
  const loose = new Int32Array(cellCount).map((_, cell) => cell);
  for (const { members } of regions) for (const cell of members) loose[cell] = -1;
  const members = loose.filter((cell) => cell >= 0);
  if (members.length === 0) return regions;
  const name = takeName(regions.length === 0 ? 'all' : 'ungrouped', new Set(regions.map((region) => region.name)));
  if (regions.length > 0) notes.push(`The region "${name}" holds the ${counted(members.length, 'cell')} in no group.`);
  return [...regions, { name, aliases: [], members }];
}

function facetsOnNodes(nodes: number[], borders: number[], faces: Faces): number[] {
  const set = new Set(nodes);
  const spanned = borders.filter((facet) => faces.vertices(facet).every((vertex) => set.has(vertex)));
  // Middle nodes, where the set has them, tell an edge of the set from one that only joins two of its corners.
  const hasMiddles = spanned.some((facet) => set.has(faces.middle(facet)));
  return spanned.filter((facet) => !hasMiddles || faces.middle(facet) < 0 || set.has(faces.middle(facet)));
}

export function listedBoundaries(listing: Listing, cellOf: Int32Array, faces: Faces, regions: Int32Array): Group[] {
  const { elements, groups, notes } = listing;
  const faceDimension = elements.dimension - 1;
  const borders = faces.outer.concat(faces.between(regions));
  return collect(groups, ({ name, nodes, skinOf, elements: members = [] }) => {
    if (nodes) {
      const facets = facetsOnNodes(nodes, borders, faces);
      if (facets.length === 0)
        notes.push(`The node set ${excerpt(name)} spans no outer face or interface, and makes no boundary.`);
      return facets;
    }
    if (skinOf) {
      const cells = new Set(skinOf.map((element) => cellOf[element]));
      return faces.outer.filter((facet) => cells.has(faces.cellOf(facet)));
    }
    const facets = members
      .filter((element) => elements.shape(element).dimension === faceDimension)
      .map((element) => faces.find(elements.nodesOf(element), elements.shape(element).corners));
    const stray = facets.filter((facet) => facet < 0).length;
    if (stray > 0) notes.push(`The group ${excerpt(name)} loses ${counted(stray, 'face')} that no cell has.`);
    return facets;
  });
}
