import { angleBetween, between, distance, minus, plus, rotated, times, type Point } from './point';

/** A smooth curve over 0 <= t <= 1. A closed one repeats beyond that range. */
export interface Curve {
  kind: 'line' | 'conic' | 'spline';
  closed: boolean;
  at(t: number): Point;
  velocity(t: number): Point;
  /** Parameters from 0 to 1 that cut the curve into gentle pieces. */
  breaks: number[];
}

/** Radians: the most that a gentle piece turns, a thirty-second of a circle. */
export const GENTLE_TURN = 0.2;

function gentleBreaks(velocity: Curve['velocity'], knots: number[]): number[] {
  const breaks = [knots[0]];
  const divide = (from: number, to: number, depth: number): void => {
    const step = (to - from) / 4;
    let turn = 0;
    for (let i = 0; i < 4; i++) {
      turn += Math.abs(angleBetween(velocity(from + i * step), velocity(from + (i + 1) * step)));
    }
    if (turn > GENTLE_TURN && depth < 30) {
      divide(from, (from + to) / 2, depth + 1);
      divide((from + to) / 2, to, depth + 1);
    } else breaks.push(to);
  };
  for (let i = 1; i < knots.length; i++) divide(knots[i - 1], knots[i], 0);
  return breaks;
}

export function line(from: Point, to: Point): Curve {
  const chord = minus(to, from);
  return { kind: 'line', closed: false, at: (t) => between(from, to, t), velocity: () => chord, breaks: [0, 1] };
}

/** Written from its chord, so that a nearly straight arc loses no digits to a distant centre. */
export function arc(from: Point, through: Point, to: Point): Curve {
  const halfTurn = angleBetween(minus(through, from), minus(to, through));
  if (Math.abs(halfTurn) < 1e-12) return line(from, to);
  const diameter = times(minus(to, from), 1 / Math.sin(halfTurn));
  const velocity = (t: number): Point => times(rotated(diameter, (2 * t - 1) * halfTurn), halfTurn);
  return {
    kind: 'conic',
    closed: false,
    at: (t) => plus(from, times(rotated(diameter, (t - 1) * halfTurn), Math.sin(t * halfTurn))),
    velocity,
    breaks: gentleBreaks(velocity, [0, 1]),
  };
}

export function ellipse(centre: Point, radii: Point, rotation: number): Curve {
  const major = rotated({ x: radii.x, y: 0 }, rotation);
  const minor = rotated({ x: 0, y: radii.y }, rotation);
  const spoke = (angle: number): Point => plus(times(major, Math.cos(angle)), times(minor, Math.sin(angle)));
  const velocity = (t: number): Point => times(spoke(2 * Math.PI * (t + 0.25)), 2 * Math.PI);
  return {
    kind: 'conic',
    closed: true,
    at: (t) => plus(centre, spoke(2 * Math.PI * t)),
    velocity,
    breaks: gentleBreaks(velocity, [0, 0.25, 0.5, 0.75, 1]),
  };
}

/** The derivatives at the knots that make curvature continuous, and zero at the ends of an open spline. */
function knotSlopes(secants: Point[], spans: number[], closed: boolean): Point[] {
  const count = spans.length;
  const slopes = [...secants, secants[count - 1]];
  // The system is diagonally dominant by a factor of two, so each sweep gains a binary digit or more.
  for (let sweep = 0; sweep < 60; sweep++) {
    for (let knot = 0; knot <= count; knot++) {
      const before = (knot + count - 1) % count;
      const after = knot % count;
      const atEnd = !closed && (knot === 0 || knot === count);
      const weight = atEnd ? Number(knot === 0) : spans[before] / (spans[before] + spans[after]);
      const secant = between(secants[before], secants[after], weight);
      slopes[knot] = minus(times(secant, 1.5), times(between(slopes[before], slopes[after + 1], weight), 0.5));
    }
  }
  return slopes;
}

/** The cubic spline through `points` by chord length: natural if open, periodic if closed. */
export function spline(points: Point[], closed: boolean): Curve {
  const count = points.length - 1;
  const chords = points.slice(1).map((point, i) => minus(point, points[i]));
  const lengths = points.slice(1).map((point, i) => distance(point, points[i]));
  const total = lengths.reduce((sum, length) => sum + length);
  const spans = lengths.map((length) => length / total);
  const knots = [0];
  for (const span of spans) knots.push(knots[knots.length - 1] + span);
  knots[count] = 1;
  const secants = chords.map((chord, i) => times(chord, 1 / spans[i]));
  const slopes = knotSlopes(secants, spans, closed);

  const locate = (t: number): [span: number, fraction: number] => {
    const wrapped = closed ? t - Math.floor(t) : t;
    let low = 0;
    for (let high = count; high - low > 1;) {
      const middle = (low + high) >> 1;
      if (knots[middle] <= wrapped) low = middle;
      else high = middle;
    }
    return [low, (wrapped - knots[low]) / spans[low]];
  };
  const blend = (i: number, secant: number, first: number, last: number): Point =>
    plus(times(secants[i], secant), plus(times(slopes[i], first), times(slopes[i + 1], last)));
  const at = (t: number): Point => {
    const [i, s] = locate(t);
    return plus(points[i], times(blend(i, s * s * (3 - 2 * s), s * (1 - s) ** 2, s * s * (s - 1)), spans[i]));
  };
  const velocity = (t: number): Point => {
    const [i, s] = locate(t);
    return blend(i, 6 * s * (1 - s), (1 - s) * (1 - 3 * s), s * (3 * s - 2));
  };
  return { kind: 'spline', closed, at, velocity, breaks: gentleBreaks(velocity, knots) };
}
