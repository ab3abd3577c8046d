import { boxAround, boxExtent, cross, distance, dot, leftNormal, minus, plus, times } from '../../geometry/point';
import type { Point } from '../../geometry/point';
import { findRoot, footOn, radiusOf } from '../../geometry/stretch';
import type { Border, Domain } from './domain';

/** A short run of material between two borders that face each other. */
export interface Gap {
  /** The line midway across it. */
  a: Point;
  b: Point;
  width: number;
  shape: number;
  /** The angle between the two borders. */
  opening: number;
  /** Whether it narrows to a point where the borders meet. */
  closes: boolean;
  /** The length of the shorter border. */
  span: number;
  /** The radius of curvature of the border that it was measured from. */
  radius: number;
}

type Crossing = Pick<Gap, 'width' | 'opening' | 'span'> & { other: Border };

const WIDEST_OPENING = (35 * Math.PI) / 180;
/** A gap is followed in at most about this many steps along a border. */
export const MOST_STEPS = 4000;
const RAY_STAGES = 8;

/** Looks straight across the material from a point of a border, as far as `range`. */
function lookAcross(domain: Domain, border: Border, t: number, sign: number, range: number): Crossing | undefined {
  const origin = border.curve.at(t);
  const ray = times(leftNormal(border.curve.velocity(t)), sign);
  const along = (stage: number): Point => plus(origin, times(ray, (range * stage) / RAY_STAGES));
  let nearest: Crossing | undefined;
  for (let stage = 1; stage <= RAY_STAGES; stage++) {
    for (const { border: other, piece } of domain.piecesNear(boxAround([along(stage - 1), along(stage)]))) {
      const aside = (point: Point): number => cross(ray, minus(point, origin));
      const isOwnPiece = other === border && piece.from <= t && t <= piece.to;
      if (isOwnPiece || aside(piece.first) > 0 === aside(piece.last) > 0) continue;
      const hit = findRoot((s) => aside(piece.curve.at(s)), piece.from, piece.to);
      const width = dot(ray, minus(piece.curve.at(hit), origin));
      if (width <= 0 || width >= (nearest?.width ?? range)) continue;
      const opening = Math.asin(Math.min(1, Math.abs(cross(ray, leftNormal(piece.curve.velocity(hit))))));
      nearest = { other, width, opening, span: Math.min(border.length, other.length) };
    }
    if (nearest && nearest.width <= (range * stage) / RAY_STAGES) break;
  }
  return nearest && nearest.opening <= WIDEST_OPENING ? nearest : undefined;
}

function narrowsToSharedVertex(border: Border, t: number, { other, width }: Crossing): boolean {
  const narrowsTo = (vertex: number, end: number): boolean =>
    (vertex === other.start || vertex === other.end) &&
    footOn(other.pieces, border.curve.at((t + end) / 2)).distance < width;
  return other !== border && (narrowsTo(border.start, border.from) || narrowsTo(border.end, border.to));
}

/** Measures the material's thickness all along its borders, wherever it is under `widest`. */
export function findGaps(domain: Domain, widest: number): Gap[] {
  const range = Math.min(widest, 1.5 * boxExtent(domain.box));
  const gaps: Gap[] = [];

  const survey = (border: Border, sign: number, from: number, to: number): void => {
    const { curve } = border;
    const middle = (from + to) / 2;
    const [first, last] = [curve.at(from), curve.at(to)];
    const length = distance(first, last);
    // The ends are looked from too, since a gap may lie along only the tip of a long border.
    const views = [0.5, 0.001, 0.999].map((s) => lookAcross(domain, border, from + s * (to - from), sign, range));
    const [crossing] = views;
    const closes = crossing !== undefined && narrowsToSharedVertex(border, middle, crossing);
    const steps = closes ? MOST_STEPS / 40 : MOST_STEPS;
    if (views.some((view) => view && length > Math.max(view.width, view.span / steps))) {
      survey(border, sign, from, middle);
      survey(border, sign, middle, to);
    } else if (crossing) {
      const { width, opening, span } = crossing;
      const inward = times(leftNormal(curve.velocity(middle)), (sign * width) / 2);
      const shape = sign > 0 ? border.left : border.right;
      const radius = radiusOf({ curve, from, to });
      gaps.push({ a: plus(first, inward), b: plus(last, inward), width, shape, opening, closes, span, radius });
    }
  };

  for (const border of domain.borders) {
    for (const { from, to } of border.pieces) {
      if (border.left >= 0) survey(border, 1, from, to);
      if (border.right >= 0) survey(border, -1, from, to);
    }
  }
  return gaps;
}
