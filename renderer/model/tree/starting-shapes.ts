import type { CaseDocument } from '../../../solver/case/load';
import { roundStep } from '../../../solver/results/quantities';
import { extentOf, type Border } from '../boundaries';
import type { ShapeEntry } from '../entries';
import { asVariant } from '../form/blank';
import { formAt } from '../form/forms';
import { lengthUnitOf, writeLength } from '../lengths';
import { defaultFill, freshName } from '../references';

/** Adds a shape in the middle of the drawing, for its dimensions to be typed. */
export function addShape(draft: CaseDocument, type: string, borders: Border[]): void {
  const unit = lengthUnitOf(draft);
  const isFirst = !draft.shapes?.length;
  const { size, centre } = extentOf(borders);
  const half = isFirst ? (unit.metres < 0.01 ? 50 : 0.5) * unit.metres : roundStep(size / 50);
  const middle = isFirst ? [half, half] : centre.map((x) => Math.round(x / half) * half);
  const length = (halves: number) => writeLength(halves * half, unit);
  const at = (...offset: number[]) => offset.map((halves, axis) => writeLength(middle[axis] + halves * half, unit));
  const start = {
    origin: at(-1, -1),
    size: [length(2), length(2)],
    center: at(0, 0),
    radius: length(1),
    radii: [length(1), length(0.5)],
    points: [at(-1, -1), at(1, -1), at(0, 1)],
    start: at(-1, 0),
    segments: [
      { type: 'line', to: at(1, 0) },
      { type: 'arc', through: at(0, 1), to: at(-1, 0) },
    ],
  };
  const form = formAt({}, ['shapes', 0]);
  const painted = { name: freshName(draft, type), type, fill: defaultFill(draft, isFirst) };
  if (form) (draft.shapes ??= []).push(asVariant(form, painted, type, start) as ShapeEntry);
}
