import { between, distance, dot, minus, type Point } from '../../geometry/point';

export const keyOf = ({ x, y }: Point): string => `${x},${y}`;

export const lengthAlong = (points: Point[]): number =>
  points.reduce((sum, point, i) => sum + (i > 0 ? distance(points[i - 1], point) : 0), 0);

export function distanceTo(points: Point[], point: Point): number {
  let least = Infinity;
  for (let i = 1; i < points.length; i++) {
    const chord = minus(points[i], points[i - 1]);
    const share = dot(minus(point, points[i - 1]), chord) / dot(chord, chord) || 0;
    least = Math.min(least, distance(between(points[i - 1], points[i], Math.min(Math.max(share, 0), 1)), point));
  }
  return least;
}

/** By the even-odd rule, for polylines that together are closed. */
export function isEnclosed(polylines: Point[][], { x, y }: Point): boolean {
  let crossings = 0;
  for (const points of polylines) {
    for (let i = 1; i < points.length; i++) {
      const [a, b] = [points[i - 1], points[i]];
      if (a.y > y !== b.y > y && x < a.x + ((y - a.y) / (b.y - a.y)) * (b.x - a.x)) crossings++;
    }
  }
  return crossings % 2 === 1;
}

/** Joins polylines wherever one ends at the start of another. */
export function chain(polylines: Point[][]): Point[][] {
  const starting = new Map<string, Point[][]>();
  for (const line of polylines) starting.set(keyOf(line[0]), [...(starting.get(keyOf(line[0])) ?? []), line]);
  const ends = new Set(polylines.map((line) => keyOf(line[line.length - 1])));
  const heads = polylines.filter((line) => !ends.has(keyOf(line[0])));
  const chains: Point[][] = [];
  for (const [start] of [...heads, ...polylines]) {
    const points = [start];
    for (let next; (next = starting.get(keyOf(points[points.length - 1]))?.pop());) {
      for (const point of next.slice(1)) points.push(point);
    }
    if (points.length > 1) chains.push(points);
  }
  return chains;
}

export interface Station {
  at: Point;
  /** The unit tangent. */
  along: Point;
  /** How far along the polyline, from 0 to 1. */
  share: number;
}

/** The middles of `count` equal parts, leaving out the segments, or the parts of them, that `shown` cuts off. */
export function stationsOn(
  points: Point[],
  count: number,
  shown: (from: Point, to: Point) => [number, number] = () => [0, 1],
): Station[] {
  const step = lengthAlong(points) / count;
  const stations: Station[] = [];
  let passed = 0;
  for (let i = 1; i < points.length; i++) {
    const [from, to] = [points[i - 1], points[i]];
    const length = distance(from, to);
    const [first, last] = shown(from, to).map((share) => (passed + share * length) / step - 0.5);
    for (let k = Math.ceil(first); k < last; k++) {
      const at = between(from, to, ((k + 0.5) * step - passed) / length);
      stations.push({
        at,
        along: { x: (to.x - from.x) / length, y: (to.y - from.y) / length },
        share: (k + 0.5) / count,
      });
    }
    passed += length;
  }
  return stations;
}

export function groupedBy<Item>(items: Item[], keyFor: (item: Item) => string): Item[][] {
  const groups = new Map<string, Item[]>();
  for (const item of items) {
    const key = keyFor(item);
    if (!groups.get(key)?.push(item)) groups.set(key, [item]);
  }
  return [...groups.values()];
}
