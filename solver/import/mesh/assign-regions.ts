import { formatList, quote } from '../../case/format';
import { formatPath } from '../../case/path';
import { allOrProblems, InputError } from '../../case/problem';
import { suggest } from '../../case/suggest';
import type { Region } from '../../mesh/mesh';
import type { Group, MeshFile } from './mesh-file';

const mostListed = 16;

function listGroups(groups: Group[]): string {
  const listed = groups.slice(0, mostListed).map(({ name }) => quote(name));
  return formatList(groups.length > mostListed ? [...listed, `${groups.length - mostListed} more`] : listed, 'and');
}

function findGroup({ regions, boundaries }: MeshFile, key: string): Group {
  const isCalled = ({ name, aliases }: Group): boolean => name === key || aliases.includes(key);
  const group = regions.find(isCalled);
  if (group) return group;
  throw new InputError({
    path: formatPath(['mesh', 'regions', key]),
    cause: boundaries.some(isCalled)
      ? `In the mesh file, ${quote(key)} is a boundary, not a group of cells.`
      : `The mesh file has no group of cells ${quote(key)}.`,
    remedy: suggest(
      key,
      regions.map(({ name }) => name),
    ),
  });
}

/** The regions that hold a material, and each cell's place among them, or -1 in a hole. */
export function assignRegions(
  file: MeshFile,
  materials: ReadonlyMap<string, string>,
): { regions: Region[]; cellRegions: Int32Array } {
  const entries = [...materials].map(([name, material]) => ({ name, material }));
  const groups = allOrProblems(
    entries.map(
      ({ name }) =>
        () =>
          findGroup(file, name),
    ),
  );

  // Where groups of one material overlap, the smaller keeps its cells, or a part would vanish into the whole.
  const entryOf = new Int32Array(file.cells.count).fill(-1);
  for (const entry of [...groups.keys()].sort((a, b) => groups[a].members.length - groups[b].members.length)) {
    for (const cell of groups[entry].members) {
      if (entryOf[cell] < 0) entryOf[cell] = entry;
      if (entries[entryOf[cell]].material === entries[entry].material) continue;
      const both = [entries[entryOf[cell]], entries[entry]].map(
        ({ name, material }) => `${quote(material)} by ${quote(name)}`,
      );
      throw new InputError({
        path: formatPath(['mesh', 'regions', entries[entry].name]),
        cause: `Cell ${file.cells.label(cell)} is given two materials: ${both.join(' and ')}.`,
        remedy: 'List groups that do not overlap, or give both the same material.',
      });
    }
  }

  const unlisted = entryOf.filter((entry) => entry < 0).length;
  if (unlisted > 0) {
    const holders = file.regions.filter(({ members }) => members.some((cell) => entryOf[cell] < 0));
    throw new InputError({
      path: 'mesh.regions',
      cause: `No material is given to ${unlisted} of the mesh's ${file.cells.count} cells. They are in ${listGroups(holders)}.`,
      remedy: `Give them a material, or "hole" to leave them out. The file's groups of cells are ${listGroups(file.regions)}.`,
    });
  }

  const used = new Set(entryOf);
  const regions = entries.filter(({ material }, entry) => material !== 'hole' && used.has(entry));
  if (regions.length === 0) {
    throw new InputError({
      path: 'mesh.regions',
      cause: 'Every region is a hole, so there is nothing to solve.',
      remedy: 'Give a material to one at least.',
    });
  }
  const places = entries.map((entry) => regions.indexOf(entry));
  return { regions, cellRegions: entryOf.map((entry) => places[entry]) };
}
