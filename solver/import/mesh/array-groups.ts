import type { Elements } from './elements';
import type { ListedGroup } from './mesh-file';
import { excerpt } from './refusals';

/** One value for each element. */
export interface CellArray {
  name: string;
  values: Float64Array;
  /** Whether the file stores it as integers. */
  isInteger: boolean;
}

const mostTags = 1000;
/** Names of arrays that hold a group's number, the likeliest first. */
const tagNames = [
  /physical/i,
  /^(cell|mesh)?[ _:]?(region|material|mat|(sub)?domain|zone|attribute|group|boundar(y|ie))s?[ _]?(ids?|tags?|markers?)?$/i,
  /tags?$|marker|label|:ref$|^ref$|^name_to_read$/i,
  /entity|geometrical|block|Ids?$|_id$/,
];
const bookkeeping = /^vtk|partition|^rank$|^proc|^global|^cell$|^(cell|element)_?ids?$/i;

function tagRank({ name }: CellArray): number {
  const rank = tagNames.findIndex((pattern) => pattern.test(name));
  return rank < 0 ? tagNames.length : rank;
}

function nonZero({ values }: CellArray): number[] {
  const elements: number[] = [];
  values.forEach((value, element) => value !== 0 && elements.push(element));
  return elements;
}

/** scikit-fem marks a boundary by one bit for each face of a cell. */
function markedFaces(array: CellArray, elements: Elements): number[] {
  return nonZero(array).flatMap((element) => {
    const { dimension, corners, faces } = elements.shape(element);
    const faceOfBit = dimension === 2 ? [...faces.keys()] : corners === 4 ? [0, 1, 3, 2] : [];
    return faceOfBit.flatMap((face, bit) =>
      (array.values[element] >> bit) & 1 ? [elements.addFace(element, face)] : [],
    );
  });
}

/** Whether an array says "in this group or not", as opposed to giving each element's group by number. */
function isMembership(array: CellArray, all: CellArray[]): boolean {
  if (tagRank(array) < tagNames.length) return false;
  const some = array.values.find((value) => value !== 0);
  if (array.values.every((value) => value === 0 || value === some)) return true;
  const isApart = ({ values }: CellArray): boolean =>
    values.every((value, at) => value === 0 || array.values[at] === 0);
  return all.some((other) => tagRank(other) === tagNames.length && isApart(other));
}

/** The elements of one dimension by their tag, or undefined where the array does not tell them apart as groups. */
function splitByTag(array: CellArray, members: number[], zeroIsTag: boolean): Map<number, number[]> | undefined {
  const groups = new Map<number, number[]>();
  for (const element of members) {
    const tag = array.values[element];
    if (tag <= 0 && !zeroIsTag) continue;
    const group = groups.get(tag);
    if (group) group.push(element);
    else if (groups.set(tag, [element]).size > mostTags) return undefined;
  }
  const isBlank = groups.size === 0 || (groups.size === 1 && groups.has(0) && array.name !== 'region');
  const isNumbering = groups.size === members.length && groups.size > 8;
  return isBlank || isNumbering ? undefined : groups;
}

function taggedGroups(arrays: CellArray[], elements: Elements, named: ListedGroup[], notes: string[]): ListedGroup[] {
  const byDimension: number[][] = [[], [], [], []];
  for (let element = 0; element < arrays[0].values.length; element++) {
    byDimension[elements.shape(element).dimension].push(element);
  }
  const present = byDimension.filter((members) => members.length > 0).reverse();
  const unused = new Set(arrays);
  const groups: ListedGroup[] = [];
  for (const members of present.slice(0, 2)) {
    for (const array of arrays) {
      const split = splitByTag(array, members, members === present[0]);
      if (!split) continue;
      unused.delete(array);
      for (const [number, tagged] of [...split].sort(([first], [second]) => first - second)) {
        const twin = named.find(
          (group) =>
            group.elements?.length === tagged.length && group.elements.every((each, at) => each === tagged[at]),
        );
        if (twin) twin.number = number;
        else groups.push({ name: String(number), elements: tagged });
      }
      break;
    }
  }
  notes.push(...[...unused].map(({ name }) => `The array ${excerpt(name)} is not used for groups.`));
  return groups;
}

/** Finds groups in arrays of tags, and in arrays that each mark the members of one group. */
export function groupsFromArrays(arrays: CellArray[], elements: Elements, notes: string[]): ListedGroup[] {
  const whole = arrays.filter(({ name, values }) => !bookkeeping.test(name) && values.every(Number.isInteger));
  const marked = whole.flatMap((array): ListedGroup[] => {
    const [, kind, name] = /^skfem:([sb]):(.+)/.exec(array.name) ?? [];
    return kind ? [{ name, elements: kind === 's' ? nonZero(array) : markedFaces(array, elements) }] : [];
  });
  if (marked.length > 0) return marked;

  const isBlank = (array: CellArray): boolean => tagRank(array) === tagNames.length && !array.values.some(Boolean);
  const isSwitch = ({ values }: CellArray): boolean =>
    values.includes(0) && values.every((each) => each * each === each);
  const blank = whole.filter((array) => array.isInteger && isBlank(array));
  notes.push(...blank.map(({ name }) => `The array ${excerpt(name)} marks no cell, and makes no group.`));
  const usable = whole.filter(
    (array) => !isBlank(array) && (array.isInteger || tagRank(array) < tagNames.length || isSwitch(array)),
  );
  const memberships = usable.filter((array) => isMembership(array, usable));
  const named = memberships.map((array): ListedGroup => ({ name: array.name, elements: nonZero(array) }));
  const tags = usable.filter((array) => !memberships.includes(array)).sort((a, b) => tagRank(a) - tagRank(b));
  return tags.length === 0 ? named : [...named, ...taggedGroups(tags, elements, named, notes)];
}

/** Whether an array of this name is worth reading even where it is stored as real numbers. */
export function mayMarkGroups(name: string): boolean {
  return name.startsWith('skfem:') || tagNames.some((pattern) => pattern.test(name));
}
