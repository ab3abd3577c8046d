import { metresIn } from '../case/length-unit';
import type { CaseDocument } from '../case/load';
import type { Shape } from '../case/model';
import { InputError } from '../case/problem';
import { traceLoop } from '../geometry/outline';
import { boxAround, boxCentre, boxExtent, distance, times, type Box, type Point } from '../geometry/point';
import { chosenUnit } from './choices';
import type { ImportChoices, Outlines } from './imported';

const drawingUnits = ['µm', 'mm', 'cm', 'm', 'in', 'ft'];
/** Under the square root of 2.54, so that no size suits both centimetres and inches. */
const mostResizing = 1.5;

export const prefixOf = (stem: string): string => stem.replace(/[.\s]+/g, '-') || 'part';

/** Whether a shape came from a file of this name. */
export const isFrom =
  (stem: string) =>
  ({ name }: { name: string }): boolean =>
    name === prefixOf(stem) || name.startsWith(`${prefixOf(stem)}:`);

export function cornersOf(shape: Shape): Point[] {
  const corners =
    shape.type === 'polygon'
      ? shape.points
      : shape.type === 'path'
        ? [shape.start, ...shape.segments.map(({ to }) => to)]
        : [];
  return corners.map(([x, y]) => ({ x, y }));
}

/** An imported outline holds numbers alone, and so needs no evaluation. */
export const shapeOf = ({ name, shape }: Omit<Outlines['outlines'][number], 'depth'>): Shape =>
  ({ name, fill: 'hole', rotation: 0, ...shape }) as Shape;

/** Before the turns that the user gave them: only an ellipse has one from its file. */
function boxRound(shapes: Shape[]): Box | undefined {
  const corners = shapes.flatMap((shape) => {
    try {
      const { box } = traceLoop(shape.type === 'ellipse' ? shape : { ...shape, rotation: 0 }, 0);
      return [lowerLeft(box), { x: box.maxX, y: box.maxY }];
    } catch (error) {
      if (error instanceof InputError) return cornersOf(shape);
      throw error;
    }
  });
  return corners.length > 0 ? boxAround(corners) : undefined;
}

const lowerLeft = ({ minX, minY }: Box): Point => ({ x: minX, y: minY });

/** An airfoil starts at its trailing edge, so its nose is the corner farthest from there. */
export function airfoilIn(shapes: Shape[], stem: string): { nose: Point; chord: number; pivot: Point } | undefined {
  const shape = shapes.find(({ name }) => name === prefixOf(stem));
  const [corners, box] = shape ? [cornersOf(shape), boxRound([shape])] : [[]];
  if (!shape || !box || corners.length === 0) return undefined;
  const reach = (point: Point) => distance(point, corners[0]);
  const nose = corners.reduce((best, corner) => (reach(corner) > reach(best) ? corner : best));
  const tail = boxCentre(boxAround(corners.filter((corner) => reach(corner) <= reach(nose) / 10)));
  const pivot = shape.pivot ? { x: shape.pivot[0], y: shape.pivot[1] } : boxCentre(box);
  return { nose, chord: Math.abs(tail.x - nose.x), pivot };
}

/** The chord, or the unit that a file does not state, as told by the size of the shapes that it made before. */
export function earlierScale(
  { display }: CaseDocument,
  shapes: Shape[],
  imported: Outlines,
  stem: string,
): Pick<ImportChoices, 'chord' | 'unit'> {
  if (imported.ofUnitChord) {
    const [airfoil, unit] = [airfoilIn(shapes, stem), display?.lengthUnit ?? 'm'];
    return airfoil ? { chord: `${Number((airfoil.chord / (metresIn(unit) ?? 1)).toPrecision(9))} ${unit}` } : {};
  }
  const box = boxRound(shapes.filter(isFrom(stem)));
  if (!box || imported.unit) return {};
  const metres = boxExtent(box) / Math.max(...imported.size);
  const unit = drawingUnits.find((name) => Math.abs(Math.log(metres / (metresIn(name) ?? 1))) < Math.log(mostResizing));
  return unit ? { unit } : {};
}

/** In metres, as a bare number is; NaN for anything but a length. */
function lengthIn(text: string): number {
  const [, amount, unit] = /^\s*([+-]?[\d.]+(?:e[+-]?\d+)?)\s*(\S*)\s*$/i.exec(text) ?? [];
  return Number(amount) * (unit ? (metresIn(unit) ?? NaN) : 1);
}

/** The metres in one of the file's units. */
export function scaleOf(imported: Outlines, { unit, chord = '' }: Pick<ImportChoices, 'unit' | 'chord'>): number {
  if (!imported.ofUnitChord)
    return unit === undefined && imported.unit ? imported.unit.metres : chosenUnit(unit, imported.size);
  if (lengthIn(chord) > 0) return lengthIn(chord);
  throw new InputError({
    path: 'chord',
    cause: 'An airfoil needs the length of its chord.',
    remedy: 'Give one like "150 mm".',
  });
}

/** Of an airfoil's nose, or of the lower left corner of the box round a drawing. */
export interface Placement {
  inFile: Point;
  /** Where the last import of the file now has it. */
  before?: Point;
  at: Point;
}

/** The case has no record of the file's coordinates, so a drawing counts as moved if it is apart, or no other size. */
function wasMoved(old: Box, corner: Point, [width, height]: number[]): boolean {
  const isApart =
    corner.x >= old.maxX || corner.x + width <= old.minX || corner.y >= old.maxY || corner.y + height <= old.minY;
  const resizing = Math.hypot(old.maxX - old.minX - width, old.maxY - old.minY - height);
  return isApart || resizing < 1e-6 * boxExtent(old);
}

function usualPlacement(shapes: Shape[], imported: Outlines, stem: string, metres: number): Placement {
  const origin = { x: 0, y: 0 };
  if (imported.ofUnitChord) {
    const before = airfoilIn(shapes, stem)?.nose;
    return { inFile: origin, before, at: before ?? origin };
  }
  const [own, old] = [imported.outlines.map(shapeOf), shapes.filter(isFrom(stem))].map(boxRound);
  const inFile = own ? times(lowerLeft(own), metres) : origin;
  const size = imported.size.map((length) => length * metres);
  return { inFile, before: old && lowerLeft(old), at: old && wasMoved(old, inFile, size) ? lowerLeft(old) : inFile };
}

export function placementOf(
  shapes: Shape[],
  imported: Outlines,
  { stem, position = [] }: Pick<ImportChoices, 'stem' | 'position'>,
  metres: number,
): Placement {
  const usual = usualPlacement(shapes, imported, stem, metres);
  const [x, y] = [usual.at.x, usual.at.y].map((value, axis) => (position[axis] ? lengthIn(position[axis]) : value));
  if (Number.isFinite(x + y)) return { ...usual, at: { x, y } };
  throw new InputError({ path: 'position', cause: 'A position is two lengths.', remedy: 'Give each like "30 mm".' });
}
