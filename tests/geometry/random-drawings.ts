import fc from 'fast-check';
import type { Shape, Vector } from '../../solver/case/model';
import { circle, ellipse, path, polygon, rectangle, type Placement } from './shapes';

/** A shape with a closed form that is negative inside it, and about the distance near its outline. */
export interface KnownShape {
  shape: Shape;
  level(x: number, y: number): number;
}

function polygonLevel(points: Vector[]): KnownShape['level'] {
  return (x, y) => {
    let [nearest, inside] = [Infinity, false];
    points.forEach(([ax, ay], i) => {
      const [bx, by] = points[(i + 1) % points.length];
      const along = ((x - ax) * (bx - ax) + (y - ay) * (by - ay)) / ((bx - ax) ** 2 + (by - ay) ** 2);
      const t = Math.max(0, Math.min(1, along));
      nearest = Math.min(nearest, Math.hypot(x - ax - t * (bx - ax), y - ay - t * (by - ay)));
      if (ay > y !== by > y && x < ax + ((y - ay) * (bx - ax)) / (by - ay)) inside = !inside;
    });
    return inside ? -nearest : nearest;
  };
}

type Builder = (name: string, fill: string, x: number, y: number, a: number, b: number, c: number) => KnownShape;

const knownPolygon = (name: string, fill: string, points: Vector[]): KnownShape => ({
  shape: polygon(name, points, fill),
  level: polygonLevel(points),
});

// prettier-ignore
const builders: Builder[] = [
  (name, fill, x, y, a, b) => ({
    shape: rectangle(name, [x, y], [a, b], fill),
    level: polygonLevel([[x, y], [x + a, y], [x + a, y + b], [x, y + b]]),
  }),
  (name, fill, x, y, a) => ({ shape: circle(name, [x, y], a, fill), level: (u, v) => Math.hypot(u - x, v - y) - a }),
  (name, fill, x, y, a, b) => ({
    shape: ellipse(name, [x, y], [a, b], fill),
    level: (u, v) => (Math.hypot((u - x) / a, (v - y) / b) - 1) * Math.min(a, b),
  }),
  (name, fill, x, y, a, b, c) => knownPolygon(name, fill, [[x, y], [x + c, y + b], [x + a, y]]),
  (name, fill, x, y, a, b, c) =>
    knownPolygon(name, fill, [[x, y], [x + a + c, y], [x + a + c, y + b], [x + a, y + b], [x, y + b + c]]),
  (name, fill, x, y, a) => ({
    shape: path(name, [x - a, y], [{ type: 'arc', through: [x, y + a], to: [x + a, y] }], fill),
    level: (u, v) => Math.max(Math.hypot(u - x, v - y) - a, y - v),
  }),
];

/** Multiples of `step` in the unit square. Tenths make shapes touch and coincide, to within rounding. */
export function drawings(step: number): fc.Arbitrary<KnownShape[]> {
  const multiple = (least: number, most: number): fc.Arbitrary<number> =>
    fc.noBias(fc.integer({ min: Math.round(least / step), max: Math.round(most / step) })).map((n) => n * step);
  const [place, length] = [multiple(0, 0.8), multiple(0.1, 0.5)];
  const fill = fc.constantFrom('water', 'rubber', 'rubber', 'hole', 'empty');
  const shape = fc.tuple(fc.constantFrom(...builders), fill, place, place, length, length, length);
  return fc
    .array(shape, { minLength: 1, maxLength: 5 })
    .map((list) => [
      builders[0]('tank', 'water', 0, 0, 1.4, 1, 0),
      ...list.map(([build, ...rest], i) => build(`shape${i}`, ...rest)),
    ]);
}

export const asDrawn: Placement = { scale: 1, angle: 0, offset: [0, 0] };

export const placements: fc.Arbitrary<Placement> = fc.record({
  scale: fc.constantFrom(1, 1e-6, 1e3),
  angle: fc.oneof(
    fc.constantFrom(0, Math.PI / 2, Math.PI / 4),
    fc.integer({ min: 1, max: 628 }).map((n) => n / 100),
  ),
  offset: fc.constantFrom([0, 0], [0, 0], [1e3, -3e3]),
});

/** Takes a point of a placed drawing back to where it was drawn. */
export function unplace({ scale, angle, offset }: Placement, [x, y]: Vector): [number, number] {
  const [u, v] = [x / scale - offset[0], y / scale - offset[1]];
  return [u * Math.cos(angle) + v * Math.sin(angle), v * Math.cos(angle) - u * Math.sin(angle)];
}

export function topmost(known: KnownShape[], x: number, y: number): number {
  return known.map(({ level }) => level(x, y) < 0).lastIndexOf(true);
}

/** A closed or straight-backed spline round a centre, through points at random radii. */
export const blobs: fc.Arbitrary<Shape> = fc
  .tuple(
    fc.array(fc.integer({ min: 20, max: 30 }), { minLength: 4, maxLength: 9 }),
    fc.integer({ min: 0, max: 10 }),
    fc.integer({ min: 0, max: 10 }),
    fc.boolean(),
    fc.constantFrom('rubber', 'hole'),
  )
  .map(([radii, x, y, closed, fill]) => {
    const [start, ...rest] = radii.map((radius, i) => {
      const angle = (2 * Math.PI * i) / radii.length;
      return [x / 10 + (radius / 100) * Math.cos(angle), y / 10 + (radius / 100) * Math.sin(angle)];
    });
    const points = closed ? [...rest, start] : rest;
    return path('blob', start, [{ type: 'spline', through: points.slice(0, -1), to: points[points.length - 1] }], fill);
  });
