import type { Shape } from '../case/model';
import { InputError } from '../case/problem';
import { fileError } from '../case/table/text';
import { arc, line, spline, type Curve } from '../geometry/curve';
import { paintShapes } from '../geometry/drawing';
import type { Loop } from '../geometry/outline';
import type { Point } from '../geometry/point';

type Segment =
  | { type: 'line'; to: number[] }
  | { type: 'arc'; through: number[]; to: number[] }
  | { type: 'spline'; through: number[][]; to: number[] };

/** A segment of a path with both its ends: two points for a line, three for an arc. */
export interface Stroke {
  type: Segment['type'];
  points: Point[];
}

/** A shape in plain numbers, with no name or fill yet. */
export type Figure =
  | { type: 'circle'; center: number[]; radius: number }
  | { type: 'ellipse'; center: number[]; radii: number[]; rotation: number }
  | { type: 'polygon'; points: number[][] }
  | { type: 'path'; start: number[]; segments: Segment[] };

export const startOf = ({ points }: Stroke): Point => points[0];
export const endOf = ({ points }: Stroke): Point => points[points.length - 1];
export const reversed = <Kind extends Stroke>(stroke: Kind): Kind => ({
  ...stroke,
  points: [...stroke.points].reverse(),
});

/** Drops the last digits, which hold only rounding, and the sign of zero. */
export const tidy = (value: number): number => Number(value.toPrecision(14)) + 0;
export const toVector = ({ x, y }: Point): number[] => [tidy(x), tidy(y)];

export function curveOf({ type, points }: Stroke): Curve {
  if (type === 'spline') return spline(points, false);
  return type === 'arc' ? arc(points[0], points[1], points[2]) : line(points[0], points[1]);
}

/** The closed figure of strokes in order. Each ends where the next starts, which closes any small gap. */
export function pathShape(strokes: Stroke[]): Figure {
  const corners = strokes.map((stroke) => toVector(startOf(stroke)));
  if (strokes.every(({ type }) => type === 'line')) return { type: 'polygon', points: corners };
  const segments = strokes.map(({ type, points }, i): Segment => {
    const to = [...corners[(i + 1) % corners.length]];
    const through = points.slice(1, -1).map(toVector);
    if (through.length === 0) return { type: 'line', to };
    return type === 'arc' ? { type, through: through[0], to } : { type: 'spline', through, to };
  });
  return { type: 'path', start: corners[0], segments };
}

/** The figure as a case would trace it. One that a case would refuse is refused here, as a fault of the file. */
export function traceShape(figure: Figure, fileLine?: number): Loop {
  const shape: Shape = { name: 'outline', fill: 'material', rotation: 0, ...figure };
  try {
    return paintShapes([shape]).loops[0];
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    throw fileError(error.problems[0].cause, 'Mend the outline in the program that made the file.', fileLine);
  }
}
