import { between, cross, distance, dot, minus, norm, plus, times, type Point } from '../../geometry/point';
import { tidy, toVector, type Figure, type Stroke } from '../strokes';
import { keepsCircles, place, within, type Frame } from './frame';
import { damaged, type DxfRecord } from './records';
import { fittedStroke } from './splines';

const onCircle = (angle: number): Point => ({ x: Math.cos(angle), y: Math.sin(angle) });

/** The unit circle of `frame`. */
export function wholeConic(frame: Frame): Figure {
  const { origin, xAxis, yAxis } = frame;
  if (keepsCircles(frame)) return { type: 'circle', center: toVector(origin), radius: tidy(norm(xAxis)) };
  const widest = onCircle(Math.atan2(2 * dot(xAxis, yAxis), dot(xAxis, xAxis) - dot(yAxis, yAxis)) / 2);
  const major = plus(times(xAxis, widest.x), times(yAxis, widest.y));
  const radii = toVector({ x: norm(major), y: Math.abs(cross(xAxis, yAxis)) / norm(major) });
  return { type: 'ellipse', center: toVector(origin), radii, rotation: tidy(Math.atan(major.y / major.x)) };
}

/** Part of the unit circle of `frame`. */
export function conicStrokes(record: DxfRecord, frame: Frame, from: number, sweep: number): Stroke[] {
  if (cross(frame.xAxis, frame.yAxis) === 0) throw damaged(record, 'has no width');
  // Three points fix an arc badly when its ends nearly meet.
  if (Math.abs(sweep) > 1.9 * Math.PI) {
    return [from, from + sweep / 2].flatMap((start) => conicStrokes(record, frame, start, sweep / 2));
  }
  const at = (t: number): Point => place(frame, onCircle(from + t * sweep));
  return [keepsCircles(frame) ? { type: 'arc', points: [0, 0.5, 1].map(at) } : fittedStroke(record, at, [0, 1], false)];
}

/** One side of a polyline. The bulge is the tangent of a quarter of its turn, anticlockwise. */
export function bulgeStrokes(record: DxfRecord, frame: Frame, from: Point, to: Point, bulge: number): Stroke[] {
  const [first, last] = [place(frame, from), place(frame, to)];
  if (Math.abs(bulge) < 1e-9 || distance(from, to) === 0) return [{ type: 'line', points: [first, last] }];
  const leftward = { x: from.y - to.y, y: to.x - from.x };
  const beside = (share: number): Point => plus(between(from, to), times(leftward, share));
  if (keepsCircles(frame)) return [{ type: 'arc', points: [first, place(frame, beside(-bulge / 2)), last] }];
  const origin = beside((1 / bulge - bulge) / 4);
  const xAxis = minus(from, origin);
  const circle = within(frame, { origin, xAxis, yAxis: { x: -xAxis.y, y: xAxis.x } });
  return conicStrokes(record, circle, 0, 4 * Math.atan(bulge));
}
