import { GENTLE_TURN, type Curve } from './curve';
import { angleBetween, between, boxAround, cross, distance, dot, minus, norm, type Box, type Point } from './point';

/** The part of a curve between two parameters, `from` below `to`. */
export interface Stretch {
  curve: Curve;
  from: number;
  to: number;
}

/** A stretch that is nearly straight, so that a search along it has one answer. */
export interface Piece extends Stretch {
  first: Point;
  last: Point;
}

export interface Foot {
  t: number;
  distance: number;
}

export const whole = (curve: Curve): Stretch => ({ curve, from: 0, to: 1 });

export function piece(curve: Curve, from: number, to: number): Piece {
  return { curve, from, to, first: curve.at(from), last: curve.at(to) };
}

export function gentlePieces({ curve, from, to }: Stretch): Piece[] {
  const breaks = curve.closed ? [...curve.breaks, ...curve.breaks.slice(1).map((t) => t + 1)] : curve.breaks;
  const margin = 1e-6 * (to - from);
  const cuts = [from, ...breaks.filter((t) => t > from + margin && t < to - margin), to];
  return cuts.slice(1).map((t, i) => piece(curve, cuts[i], t));
}

export function pieceBox({ curve, first, last }: Piece, margin = 0): Box {
  const bulge = curve.kind === 'line' ? 0 : (GENTLE_TURN / 4) * distance(first, last);
  return boxAround([first, last], bulge + margin);
}

/** A zero of `f` between two parameters at which its signs differ, by the Illinois rule. */
export function findRoot(f: (t: number) => number, from: number, to: number): number {
  let [a, b, fa, fb] = [from, to, f(from), f(to)];
  for (let step = 0; step < 100 && fb !== 0 && fa !== fb; step++) {
    const t = b - (fb * (b - a)) / (fb - fa);
    if (Math.abs(t - b) <= Number.EPSILON * Math.abs(t)) return t;
    const ft = f(t);
    if (ft > 0 === fb > 0) fa /= 2;
    else [a, fa] = [b, fb];
    [b, fb] = [t, ft];
  }
  return b;
}

export function footOnPiece({ curve, from, to, first, last }: Piece, point: Point): Foot {
  const receding = (t: number): number => dot(minus(curve.at(t), point), curve.velocity(t));
  if (receding(from) < 0 && receding(to) > 0) {
    const t = findRoot(receding, from, to);
    return { t, distance: distance(curve.at(t), point) };
  }
  const [toFirst, toLast] = [distance(first, point), distance(last, point)];
  return toFirst <= toLast ? { t: from, distance: toFirst } : { t: to, distance: toLast };
}

/** The nearest place to `point` on any of the pieces. */
export function footOn(pieces: Piece[], point: Point): Foot {
  let nearest = { t: NaN, distance: Infinity };
  const bound = pieces.reduce((least, { first }) => Math.min(least, distance(first, point)), Infinity);
  for (const part of pieces) {
    if (distance(part.first, point) - 1.1 * distance(part.first, part.last) > bound) continue;
    const foot = footOnPiece(part, point);
    if (foot.distance < nearest.distance) nearest = foot;
  }
  return nearest;
}

/** Three-point Gauss quadrature, which is ample on a gentle piece. */
function integrate(pieces: Stretch[], integrand: (curve: Curve, t: number) => number): number {
  let sum = 0;
  for (const { curve, from, to } of pieces) {
    const [middle, offset] = [(from + to) / 2, (Math.sqrt(0.6) * (to - from)) / 2];
    const flanks = integrand(curve, middle - offset) + integrand(curve, middle + offset);
    sum += ((to - from) * (8 * integrand(curve, middle) + 5 * flanks)) / 18;
  }
  return sum;
}

export function lengthOf(pieces: Stretch[]): number {
  return integrate(pieces, (curve, t) => norm(curve.velocity(t)));
}

/** The mean radius of curvature of a gentle stretch: Infinity if it is straight. */
export function radiusOf(stretch: Stretch): number {
  const { curve, from, to } = stretch;
  const [first, middle, last] = [from, (from + to) / 2, to].map(curve.velocity);
  return lengthOf([stretch]) / (Math.abs(angleBetween(first, middle)) + Math.abs(angleBetween(middle, last)));
}

/** The area swept anticlockwise by a ray from `origin`. */
export function sweptArea(pieces: Stretch[], origin: Point): number {
  return integrate(pieces, (curve, t) => cross(minus(curve.at(t), origin), curve.velocity(t)) / 2);
}

export function tightBox(pieces: Piece[]): Box {
  const extremes = pieces.flatMap(({ curve, from, to, first, last }) => [
    first,
    last,
    ...(['x', 'y'] as const)
      .filter((axis) => curve.velocity(from)[axis] * curve.velocity(to)[axis] < 0)
      .map((axis) => curve.at(findRoot((t) => curve.velocity(t)[axis], from, to))),
  ]);
  return boxAround(extremes);
}

function subtendedAngle({ curve, from, to, first, last }: Piece, point: Point, depth: number): number {
  const chordWillDo = curve.kind === 'line' || distance(between(first, last), point) > 0.6 * distance(first, last);
  if (chordWillDo || depth > 45) return angleBetween(minus(first, point), minus(last, point));
  const middle = (from + to) / 2;
  return (
    subtendedAngle(piece(curve, from, middle), point, depth + 1) +
    subtendedAngle(piece(curve, middle, to), point, depth + 1)
  );
}

/** Whether a loop of pieces winds round `point`, judged against the true curves. */
export function encloses(loop: Piece[], point: Point): boolean {
  return Math.abs(loop.reduce((sum, part) => sum + subtendedAngle(part, point, 0), 0)) > Math.PI;
}
