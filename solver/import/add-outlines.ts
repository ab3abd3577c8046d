import { formatList, formatQuantity, quote } from '../case/format';
import { metresIn } from '../case/length-unit';
import type { CaseDocument } from '../case/load';
import { InputError } from '../case/problem';
import { boundaryLists, chosenUnit, namesInUse } from './choices';
import type { ImportChoices, Outlines } from './imported';

type ShapeEntry = NonNullable<CaseDocument['shapes']>[number];

const prefixOf = (stem: string): string => stem.replace(/[.\s]+/g, '-') || 'part';

/** The first outline has the file's name, and the others have it before their own. */
export function outlineName(stem: string, { outlines }: Outlines, index: number): string {
  return index === 0 ? prefixOf(stem) : `${prefixOf(stem)}:${outlines[index].name}`;
}

function chordOf(chord: string | undefined): number {
  const [, amount, unit] = /^\s*([\d.]+(?:e[+-]?\d+)?)\s*(\S*)\s*$/i.exec(chord ?? '') ?? [];
  const metres = Number(amount) * (unit ? (metresIn(unit) ?? NaN) : 1);
  if (metres > 0) return metres;
  throw new InputError({
    path: 'chord',
    cause: 'An airfoil needs the length of its chord.',
    remedy: 'Give one like "150 mm".',
  });
}

/** Every number in an outline is a length, but for its rotation. */
function scaled<Value>(value: Value, metres: number): Value {
  return JSON.parse(JSON.stringify(value), (key, entry: unknown) =>
    typeof entry === 'number' && key !== 'rotation' ? Number((entry * metres).toPrecision(12)) : entry,
  ) as Value;
}

/** The middle of each edge's chord, by which an edge is known again after its number has changed. */
function edgeMiddles(shape: ShapeEntry): number[][] {
  const corners =
    shape.type === 'polygon'
      ? shape.points
      : shape.type === 'path'
        ? [shape.start, ...shape.segments.map(({ to }) => to)]
        : [];
  const points = corners.map((corner) => corner.map(Number));
  const middles = points.map((point, k) => point.map((x, axis) => (x + points[(k + 1) % points.length][axis]) / 2));
  return String(points[0]) === String(points.at(-1)) ? middles.slice(0, -1) : middles;
}

/** Where an outline has gained or lost edges, points each reference at the nearest of the new ones. */
function followEdges(draft: CaseDocument, before: ShapeEntry, after: ShapeEntry): string[] {
  const [old, fresh] = [before, after].map(edgeMiddles);
  const notes = new Set<string>();
  for (const list of boundaryLists(draft)) {
    const followed = list.map((name) => {
      const middle = name.startsWith(`${before.name}.edge`)
        ? old[Number(name.slice(before.name.length + 5)) - 1]
        : undefined;
      if (!middle) return name;
      const distances = fresh.map((other) => Math.hypot(other[0] - middle[0], other[1] - middle[1]));
      const nearest = distances.indexOf(Math.min(...distances));
      const next = nearest < 0 ? after.name : `${after.name}.edge${nearest + 1}`;
      if (next === name || (old.length === fresh.length && distances[nearest] > 0)) return name;
      notes.add(`What was on ${name} is now on ${next}, the nearest edge: check it.`);
      return next;
    });
    list.splice(0, Infinity, ...new Set(followed));
  }
  return [...notes];
}

function middleOf(shape: ShapeEntry): number[] {
  const points = 'center' in shape ? [shape.center.map(Number)] : edgeMiddles(shape);
  return [0, 1].map((axis) => points.reduce((sum, point) => sum + point[axis], 0) / points.length);
}

/**
 * A file's own names go by position, so a new hole would shift the others'. Each outline instead takes the name of
 * the earlier one that is its nearest, as it is that one's. The first outline keeps the file's name.
 */
function inheritNames(fresh: ShapeEntry[], earlier: ShapeEntry[]): void {
  const [now, before] = [fresh, earlier].map((shapes) =>
    shapes.slice(1).map((shape) => ({ shape, at: middleOf(shape) })),
  );
  type Placed = (typeof now)[number];
  const nearest = ({ at }: Placed, among: Placed[]): Placed | undefined => {
    const distances = among.map((other) => Math.hypot(other.at[0] - at[0], other.at[1] - at[1]));
    return among[distances.indexOf(Math.min(...distances))];
  };
  const taken = new Set(earlier.map(({ name }) => name));
  for (const placed of now) {
    const old = nearest(placed, before);
    if (old && nearest(old, now) === placed) placed.shape.name = old.shape.name;
    else while (taken.has(placed.shape.name)) placed.shape.name += 'b';
    taken.add(placed.shape.name);
  }
}

export function addOutlines(
  draft: CaseDocument,
  imported: Outlines,
  { stem, unit, chord, fill }: ImportChoices,
): string[] {
  if (draft.mesh?.file !== undefined) {
    throw new InputError({
      path: '',
      cause: 'This case has an imported mesh, so it cannot have shapes.',
      remedy: 'Import the drawing into a new case.',
    });
  }
  const metres = imported.ofUnitChord
    ? chordOf(chord)
    : unit === undefined && imported.unit
      ? imported.unit.metres
      : chosenUnit(unit, imported.size);
  if (fill === undefined)
    throw new InputError({
      path: 'fill',
      cause: 'The outlines need something inside them.',
      remedy: 'Name a material, or "hole".',
    });

  const shapes = draft.shapes ?? [];
  const isOurs = ({ name }: ShapeEntry): boolean => name === prefixOf(stem) || name.startsWith(`${prefixOf(stem)}:`);
  const earlier = new Map(shapes.filter(isOurs).map((shape) => [shape.name, shape]));
  const keepsFills = earlier.get(prefixOf(stem))?.fill === fill;
  // The openings in a hole show what it was cut from.
  const opening =
    fill === 'hole' ? (shapes.find((shape) => !isOurs(shape) && shape.fill !== 'hole')?.fill ?? fill) : 'hole';
  const notes: string[] = [];
  const drawn = imported.outlines.map(({ depth, shape }, index) => ({
    name: outlineName(stem, imported, index),
    ...scaled(shape, metres),
    fill: depth % 2 ? opening : fill,
  }));
  inheritNames(drawn, [...earlier.values()]);
  const fresh = drawn.map((shape) => {
    const old = earlier.get(shape.name);
    if (!old) return shape;
    earlier.delete(shape.name);
    notes.push(...followEdges(draft, old, shape));
    const turn = old.rotation !== undefined && !('rotation' in shape) && { rotation: old.rotation, pivot: old.pivot };
    return { ...shape, ...turn, fill: keepsFills ? old.fill : shape.fill };
  });

  const used = namesInUse(draft).map((name) => name.split('.')[0]);
  const kept = [...earlier.values()].filter(({ name }) => used.includes(name));
  if (kept.length)
    notes.push(
      `The file no longer has ${formatList(
        kept.map(({ name }) => quote(name)),
        'or',
      )}, which the case uses and so keeps.`,
    );
  const place = shapes.some(isOurs) ? shapes.findIndex(isOurs) : shapes.length;
  const others = shapes.filter((shape) => !isOurs(shape));
  draft.shapes = [...others.slice(0, place), ...fresh, ...kept, ...others.slice(place)];
  const size = imported.size.map((length) => formatQuantity(length * metres, 'm')).join(' by ');
  return [
    `${shapes.some(isOurs) ? 'Replaced' : 'Added'} ${quote(prefixOf(stem))}: ${fresh.length} outline${fresh.length > 1 ? 's' : ''}, ${size}.`,
    ...notes,
  ];
}
