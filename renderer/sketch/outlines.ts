import type { Outline, PathSegment } from '../../solver/case/model';
import { distance, minus, type Point } from '../../solver/geometry/point';
import { toVector } from '../../solver/results/drawing/shape-geometry';

export type SegmentKind = PathSegment['type'];

/** A point clicked while drawing, and the kind of segment that leads to it. */
export interface Placed {
  at: Point;
  kind: SegmentKind;
}

/** An arc takes two points, and a spline all of its kind in a row. One left over makes a line. */
function segmentsThrough(placed: Placed[]): PathSegment[] {
  const segments: PathSegment[] = [];
  for (let first = 0; first < placed.length;) {
    const { kind } = placed[first];
    const most = { line: 1, arc: 2, spline: Infinity }[kind];
    let count = 1;
    while (count < most && placed[first + count]?.kind === kind) count++;
    const points = placed.slice(first, first + count).map(({ at }) => toVector(at));
    const [through, to] = [points.slice(0, -1), points[count - 1]];
    if (count === 1) segments.push({ type: 'line', to });
    else segments.push(kind === 'arc' ? { type: 'arc', through: through[0], to } : { type: 'spline', through, to });
    first += count;
  }
  return segments;
}

/** The outline that the points make, or null while they are too few or enclose nothing. */
export function outlineThrough(type: Outline['type'], placed: Placed[]): Outline | null {
  if (placed.length < 2) return null;
  const [first, last] = [placed[0].at, placed[placed.length - 1].at];
  const size = toVector(minus(last, first)).map(Math.abs);
  const hasArea = size.every((length) => length > 0);
  const isClosed = distance(first, last) === 0;
  const corners = isClosed ? placed.slice(0, -1) : placed;
  switch (type) {
    case 'rectangle':
      return hasArea ? { type, origin: [Math.min(first.x, last.x), Math.min(first.y, last.y)], size } : null;
    case 'circle':
      return isClosed ? null : { type, center: toVector(first), radius: distance(first, last) };
    case 'ellipse':
      return hasArea ? { type, center: toVector(first), radii: size } : null;
    case 'polygon':
      return corners.length < 3 ? null : { type, points: corners.map(({ at }) => toVector(at)) };
    case 'path': {
      const segments = segmentsThrough(placed.slice(1));
      if (isClosed && segments.at(-1)?.type === 'line') segments.pop();
      return corners.length < 3 ? null : { type, start: toVector(first), segments };
    }
  }
}
