import { spline } from '../geometry/curve';
import { boxAround, boxExtent, distance, type Point } from '../geometry/point';
import { footOnPiece, piece } from '../geometry/stretch';

/** How far a fitted spline may stray from its curve, as a share of the curve's extent. */
export const FIT_TOLERANCE = 1e-5;

const MOST_ROUNDS = 30;
const PROBES = [0.2, 0.5, 0.8];

/** The parameter at each point of the case's spline through `points`. */
export function chordKnots(points: Point[]): number[] {
  let length = 0;
  const lengths = points.map((point, i) => (length += i === 0 ? 0 : distance(point, points[i - 1])));
  return lengths.map((part) => part / length);
}

/**
 * Points of a smooth curve, among them those at `knots`, such that the case's spline through them follows it.
 * Gives nothing if no spline does.
 */
export function fitSpline(at: (t: number) => Point, knots: number[], closed: boolean): Point[] | undefined {
  const halved = (list: number[], isCoarse: (span: number) => boolean): number[] =>
    list.flatMap((t, i) => (i > 0 && isCoarse(i - 1) ? [(list[i - 1] + t) / 2, t] : [t]));
  let parameters = knots;
  while (parameters.length < 5) parameters = halved(parameters, () => true);
  // Half is kept in hand for the places between the probes.
  const tolerance = (FIT_TOLERANCE / 2) * boxExtent(boxAround(parameters.map(at)));

  for (let round = 0; round < MOST_ROUNDS; round++) {
    const points = parameters.map(at);
    if (points.some((point, i) => i > 0 && !(distance(point, points[i - 1]) > 1e-4 * tolerance))) return undefined;
    const fitted = spline(points, closed);
    const own = chordKnots(points);
    const current = parameters;
    parameters = halved(current, (span) => {
      const part = piece(fitted, own[span], own[span + 1]);
      const probe = (share: number): Point => at(current[span] + share * (current[span + 1] - current[span]));
      return PROBES.some((share) => footOnPiece(part, probe(share)).distance > tolerance);
    });
    if (parameters.length === current.length) return points;
  }
  return undefined;
}
