import { minus, norm, plus, rotated, times, type Point } from '../../geometry/point';

/** In tenths of a pixel, since whole numbers are turned into text several times faster. */
const pair = ({ x, y }: Point): string => `${Math.round(x * 10)}e-1 ${Math.round(y * 10)}e-1`;

/** SVG path data, for points in pixels. Points too close together to tell apart are left out. */
export function pathThrough(points: Point[]): string {
  if (points.length < 2) return '';
  let [last] = points;
  let path = `M${pair(last)}`;
  for (let i = 1; i < points.length; i++) {
    const isApart = Math.abs(points[i].x - last.x) + Math.abs(points[i].y - last.y) >= 2;
    if (isApart || i === points.length - 1) path += `L${pair((last = points[i]))}`;
  }
  return path;
}

export const ringPath = ({ x, y }: Point, radius: number): string =>
  `M${pair({ x: x - radius, y })}a${radius} ${radius} 0 1 0 ${2 * radius} 0a${radius} ${radius} 0 1 0 ${-2 * radius} 0`;

export function arrowPath(tail: Point, tip: Point): string {
  const shaft = minus(tail, tip);
  const length = norm(shaft);
  if (length < 2) return '';
  const barb = (angle: number) => plus(tip, rotated(times(shaft, Math.min(5 / length, 0.6)), angle));
  return pathThrough([tail, tip]) + pathThrough([barb(0.45), tip, barb(-0.45)]);
}
