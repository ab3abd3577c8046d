import { spline } from '../../geometry/curve';
import { angleBetween, boxAround, boxExtent, cross, distance, minus, plus, times, unit } from '../../geometry/point';
import { norm, type Point } from '../../geometry/point';
import { chordKnots, fitSpline } from '../fit-spline';
import type { Stroke } from '../strokes';
import { place, type Frame } from './frame';
import { damaged, hasFlag, numberOf, numbersOf, pointOf, pointsOf, type DxfRecord } from './records';

const MOST_POINTS = 10_000;
const HIGHEST_DEGREE = 25;
/** Radians. A slighter kink is rounded off within the tolerance of the fit. */
const CORNER = 0.02;

/** A curve that is smooth between its knots. */
interface Piecewise {
  at: (t: number) => Point;
  knots: number[];
}

export function fittedStroke(record: DxfRecord, at: Piecewise['at'], knots: number[], closed: boolean): Stroke {
  const points = fitSpline(at, knots, closed);
  if (!points) throw damaged(record, 'has a cusp or doubles back on itself');
  const [first, last] = [points[0], points[points.length - 1]];
  const chord = minus(last, first);
  const isStraight = points.every((point) => Math.abs(cross(chord, minus(point, first))) < 1e-9 * norm(chord) ** 2);
  return isStraight ? { type: 'line', points: [first, last] } : { type: 'spline', points };
}

/** A rational B-spline, by de Boor's rule. */
function fromControlPoints(record: DxfRecord, controls: Point[]): Piecewise {
  const [degree, knots, given] = [numberOf(record, 71), numbersOf(record, 40), numbersOf(record, 41)];
  const count = controls.length;
  const weights = given.length > 0 ? given : controls.map(() => 1);
  if (!Number.isInteger(degree) || degree < 1 || degree > Math.min(HIGHEST_DEGREE, count - 1)) {
    throw damaged(record, `has the degree ${degree} and ${count} control points`);
  }
  if (knots.length !== count + degree + 1 || knots.some((knot, i) => i > 0 && knot < knots[i - 1])) {
    throw damaged(record, `needs ${count + degree + 1} knots in rising order, and has ${knots.length}`);
  }
  if (weights.length !== count || weights.some((weight) => weight <= 0)) {
    throw damaged(record, 'needs one positive weight for each control point');
  }
  const at = (t: number): Point => {
    let span = degree;
    for (let high = count; high - span > 1;) {
      const middle = (span + high) >> 1;
      if (knots[middle] <= t && knots[middle] < knots[count]) span = middle;
      else high = middle;
    }
    const first = span - degree;
    const local = controls.slice(first, span + 1).map(({ x, y }, i) => [x, y, 1].map((v) => v * weights[first + i]));
    for (let level = 1; level <= degree; level++) {
      for (let i = degree; i >= level; i--) {
        const share = (t - knots[first + i]) / (knots[span + 1 + i - level] - knots[first + i]);
        local[i] = local[i].map((value, axis) => local[i - 1][axis] + share * (value - local[i - 1][axis]));
      }
    }
    const [x, y, weight] = local[degree];
    return { x: x / weight, y: y / weight };
  };
  return { at, knots: [...new Set(knots.slice(degree, count + 1))] };
}

/** The cubic by chord length. A point close to an end, along the tangent there, holds the curve to that tangent. */
function fromFitPoints(record: DxfRecord): Piecewise {
  const listed = pointsOf(record, 11);
  const closed = hasFlag(record, 1);
  const points = [...listed, ...(closed ? listed.slice(0, 1) : [])].filter(
    (point, i, all) => i === 0 || distance(point, all[i - 1]) > 0,
  );
  if (points.length < (closed ? 4 : 2)) throw damaged(record, 'has too few points');
  const guide = (end: Point, neighbour: Point, code: number, sign: number): Point[] => {
    const tangent = pointOf(record, code, 0);
    if (closed || norm(tangent) === 0) return [];
    return [plus(end, times(unit(tangent), sign * 1e-5 * distance(end, neighbour)))];
  };
  const last = points.length - 1;
  const [head, tail] = [guide(points[0], points[1], 12, 1), guide(points[last], points[last - 1], 13, -1)];
  const guided = [points[0], ...head, ...points.slice(1, -1), ...tail, points[last]];
  const knots = chordKnots(guided).filter((_, i) => !head.includes(guided[i]) && !tail.includes(guided[i]));
  return { at: spline(guided, closed).at, knots };
}

/** Cuts a curve at its corners, and fits a stroke to each smooth run. */
function smoothRuns(record: DxfRecord, { at, knots }: Piecewise): Stroke[] {
  const inSpan = (span: number, share: number): Point => at(knots[span] + share * (knots[span + 1] - knots[span]));
  const allSpans = knots.slice(1).map((_, span) => span);
  const negligible = 1e-9 * boxExtent(boxAround(allSpans.flatMap((span) => [inSpan(span, 0), inSpan(span, 0.4)])));
  const spans = allSpans.filter((span) => distance(inSpan(span, 0), inSpan(span, 0.4)) > negligible);
  const isCorner = (before: number, after: number): boolean => {
    const [inward, outward] = [
      minus(inSpan(before, 1), inSpan(before, 0.999)),
      minus(inSpan(after, 0.001), inSpan(after, 0)),
    ];
    return Math.abs(angleBetween(inward, outward)) > CORNER;
  };
  const runs: number[][] = [];
  spans.forEach((span, i) => {
    if (i === 0 || spans[i - 1] !== span - 1 || isCorner(span - 1, span)) runs.push([knots[span]]);
    runs[runs.length - 1].push(knots[span + 1]);
  });
  return runs.flatMap((run) => {
    const [from, to] = [run[0], run[run.length - 1]];
    if (distance(at(from), at(to)) > 1e5 * negligible) return [fittedStroke(record, at, run, false)];
    if (runs.length === 1 && !isCorner(spans[spans.length - 1], spans[0]) && distance(at(from), at(to)) <= negligible) {
      return [fittedStroke(record, at, run, true)];
    }
    // A case's spline that returns to its start closes smoothly, so a loop with a corner takes two.
    const cut = run.length > 2 ? run : [from, (from + to) / 2, to];
    const middle = cut.length >> 1;
    return [cut.slice(0, middle + 1), cut.slice(middle)].map((half) => fittedStroke(record, at, half, false));
  });
}

export function splineStrokes(record: DxfRecord, frame: Frame): Stroke[] {
  const controls = pointsOf(record, 10);
  const count = controls.length || pointsOf(record, 11).length;
  if (count > MOST_POINTS) throw damaged(record, `has ${count} points, and the limit is ${MOST_POINTS}`);
  const stated = numberOf(record, controls.length > 0 ? 73 : 74, 0);
  if (stated > 0 && stated !== count) throw damaged(record, `announces ${stated} points, but has ${count}`);
  const { at, knots } = controls.length > 0 ? fromControlPoints(record, controls) : fromFitPoints(record);
  return smoothRuns(record, { at: (t) => place(frame, at(t)), knots });
}
