import type { Shape, Vector } from '../../case/model';
import { InputError } from '../../case/problem';
import { traceLoop, type Loop } from '../../geometry/outline';
import { boxAround, boxCentre, distance, minus, plus, rotated, type Box, type Point } from '../../geometry/point';

export const toPoint = ([x, y]: Vector): Point => ({ x, y });
export const toVector = ({ x, y }: Point): number[] => [x, y];

/** Shapes are never changed in place, so what is worked out from one holds for as long as it lives. */
function remembered<Result>(work: (shape: Shape) => Result): (shape: Shape) => Result {
  const known = new WeakMap<Shape, Result>();
  return (shape) => {
    if (!known.has(shape)) known.set(shape, work(shape));
    return known.get(shape) as Result;
  };
}

/** Null if the outline cannot be traced, as when it has one point twice in a row. */
export const loopOf = remembered((shape): Loop | null => {
  try {
    return traceLoop(shape, 0);
  } catch (error) {
    if (error instanceof InputError) return null;
    throw error;
  }
});

/** Changes each point that defines a polygon or path, in order. Other shapes have none. */
export function mapControlPoints(shape: Shape, change: (point: Point) => Point): Shape {
  const changed = (point: Vector): Vector => toVector(change(toPoint(point)));
  if (shape.type === 'polygon') return { ...shape, points: shape.points.map(changed) };
  if (shape.type !== 'path') return shape;
  const start = changed(shape.start);
  const segments = shape.segments.map((segment) => {
    if (segment.type === 'line') return { ...segment, to: changed(segment.to) };
    if (segment.type === 'arc') return { ...segment, through: changed(segment.through), to: changed(segment.to) };
    return { ...segment, through: segment.through.map(changed), to: changed(segment.to) };
  });
  return { ...shape, start, segments };
}

/** As written: before the shape's rotation. */
export const controlPoints = remembered((shape): Point[] => {
  const points: Point[] = [];
  mapControlPoints(shape, (point) => points[points.push(point) - 1]);
  return points;
});

/** The box round the shape before its rotation. */
export const localBox = remembered((shape): Box => {
  const loop = loopOf(shape.rotation === 0 ? shape : { ...shape, rotation: 0 });
  return loop?.box ?? boxAround(controlPoints(shape));
});

export const pivotOf = (shape: Shape): Point => (shape.pivot ? toPoint(shape.pivot) : boxCentre(localBox(shape)));

export const turnedAbout = (pivot: Point, point: Point, angle: number): Point =>
  angle === 0 ? point : plus(pivot, rotated(minus(point, pivot), angle));
export const toWorld = (shape: Shape, point: Point): Point => turnedAbout(pivotOf(shape), point, shape.rotation);
export const toLocal = (shape: Shape, point: Point): Point => turnedAbout(pivotOf(shape), point, -shape.rotation);

/** A closed polyline, which even a faulty outline has. */
export const outlineOf = remembered((shape): Point[] => {
  const points =
    loopOf(shape)?.pieces.flatMap(({ curve, from, to }) =>
      (curve.kind === 'line' ? [0] : [0, 1 / 3, 2 / 3]).map((share) => curve.at(from + share * (to - from))),
    ) ?? controlPoints(shape).map((point) => toWorld(shape, point));
  return [...points, ...points.slice(0, 1)];
});

export const boxOf = remembered((shape): Box => loopOf(shape)?.box ?? boxAround(outlineOf(shape)));

export const boxAroundAll = (boxes: Box[]): Box =>
  boxAround(
    boxes.flatMap(({ minX, minY, maxX, maxY }) => [
      { x: minX, y: minY },
      { x: maxX, y: maxY },
    ]),
  );

export const isInBox = ({ minX, minY, maxX, maxY }: Box, { x, y }: Point, margin = 0): boolean =>
  x >= minX - margin && x <= maxX + margin && y >= minY - margin && y <= maxY + margin;

/** Corners and the middles of straight sides, or a centre and the ends of the axes. */
export const keyPoints = remembered((shape): Point[] => {
  const curves = loopOf(shape)?.sides.map(({ curve }) => curve) ?? [];
  if ('center' in shape) {
    return [toWorld(shape, toPoint(shape.center)), ...curves.flatMap(({ at }) => [0, 0.25, 0.5, 0.75].map(at))];
  }
  const corners = curves.map(({ at }) => at(0));
  const middles = curves.length > 24 ? [] : curves.filter(({ kind }) => kind === 'line').map(({ at }) => at(0.5));
  return [...corners, ...middles];
});

export function nearestOf(points: Point[], to: Point): Point | undefined {
  let nearest = points.at(0);
  for (const point of points) if (nearest && distance(point, to) < distance(nearest, to)) nearest = point;
  return nearest;
}
