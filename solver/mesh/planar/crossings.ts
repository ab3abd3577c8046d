import { orient2d } from 'robust-predicates';
import { indexByBox } from '../../geometry/box-index';
import { boxAround, dot, minus, type Point } from '../../geometry/point';
import type { Chord } from './delaunay';

const turn = (a: Point, b: Point, c: Point): number => Math.sign(orient2d(a.x, a.y, b.x, b.y, c.x, c.y));

/** The chords that cross, overlap or touch another anywhere but at a shared end. */
export function crossingChords<Item extends Chord>(points: Point[], chords: Item[]): Item[] {
  const near = indexByBox(chords, ({ a, b }) => boxAround([points[a], points[b]]));
  const clash = (one: Chord, other: Chord): boolean => {
    const shared = [one.a, one.b].find((end) => end === other.a || end === other.b);
    if (shared !== undefined) {
      const [hub, p, q] = [shared, one.a + one.b - shared, other.a + other.b - shared].map((end) => points[end]);
      return turn(hub, p, q) === 0 && dot(minus(p, hub), minus(q, hub)) >= 0;
    }
    const [a, b, c, d] = [one.a, one.b, other.a, other.b].map((end) => points[end]);
    return turn(a, b, c) * turn(a, b, d) <= 0 && turn(c, d, a) * turn(c, d, b) <= 0;
  };
  return chords.filter((one) =>
    near(boxAround([points[one.a], points[one.b]])).some((other) => other !== one && clash(one, other)),
  );
}
