import { minus, norm, plus, rotated, times, type Point } from '../../solver/geometry/point';

const pair = ({ x, y }: Point): string => `${Math.round(x * 10) / 10} ${Math.round(y * 10) / 10}`;

/** SVG path data, for points in pixels. */
export const pathThrough = (points: Point[]): string => (points.length > 1 ? `M${points.map(pair).join('L')}` : '');

export const ringPath = ({ x, y }: Point, radius: number): string =>
  `M${pair({ x: x - radius, y })}a${radius} ${radius} 0 1 0 ${2 * radius} 0a${radius} ${radius} 0 1 0 ${-2 * radius} 0`;

export function arrowPath(tail: Point, tip: Point): string {
  const shaft = minus(tail, tip);
  const length = norm(shaft);
  if (length < 2) return '';
  const barb = (angle: number) => plus(tip, rotated(times(shaft, Math.min(5 / length, 0.6)), angle));
  return pathThrough([tail, tip]) + pathThrough([barb(0.45), tip, barb(-0.45)]);
}
