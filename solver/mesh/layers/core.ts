import { between, distance, plus, type Point } from '../../geometry/point';
import { middleOf, type BorderNodes, type Segment } from '../planar/border-nodes';
import type { Line } from '../planar/curved-cells';
import type { Chord } from '../planar/delaunay';
import type { Border } from '../planar/domain';
import { Numbering } from './numbering';
import { bulgeOf, pointOn, spokesOf, type Spoke, type Strip } from './strips';

export interface CoreChord extends Chord, Line {
  /** The spokes whose tips it ends on. */
  spokes?: Spoke[];
}

/** The outline of what the rows leave to be filled. Walls that rows cover are left in, with nothing on that side. */
export interface Core {
  points: Point[];
  chords: CoreChord[];
}

/** A node gives way to a tip within this fraction of its edge. No round number, so that twins never differ by a tie. */
const GIVE_WAY = 1 / Math.sqrt(5);

export const hasCells = ({ from, to }: Strip): boolean => from.thickness > 0 || to.thickness > 0;

/** What is left of a border between the tips of the spokes that lie on its ends. */
function trim(own: Segment[], spokes: Spoke[], points: Point[], fraction: number, numbering: Numbering): CoreChord[] {
  const [{ border }, last] = [own[0], own[own.length - 1]];
  let stops = [...own.map(({ a, from }) => ({ t: from, at: points[a] })), { t: last.to, at: points[last.b] }];
  for (const atStart of [true, false]) {
    const spoke = spokes.find(({ end }) => end?.side.atStart === atStart);
    if (!spoke?.end) continue;
    const length = fraction * spoke.thickness * spoke.end.slant;
    const outwards = atStart ? stops : [...stops].reverse();
    const kept = outwards.findIndex(
      ({ at }, k) => k > 0 && distance(at, spoke.foot) - length > GIVE_WAY * distance(at, outwards[k - 1].at),
    );
    stops = [{ t: spoke.end.side.parameterAt(length), at: pointOn(spoke, fraction) }, ...outwards.slice(kept)];
    if (!atStart) stops.reverse();
  }
  return stops.slice(1).map((stop, k) => {
    const whole = own.find(({ from, to }) => from === stops[k].t && to === stop.t);
    const cut = { ...last, middle: middleOf(border, stops[k].t, stop.t, 0.5), spokes };
    return { ...(whole ?? cut), a: numbering.of(stops[k].at), b: numbering.of(stop.at) };
  });
}

/** The core, if the rows were `fraction` of their thickness. */
export function coreOf({ points, segments }: BorderNodes, strips: Strip[], fraction = 1): Core {
  const numbering = new Numbering();
  const filled = strips.filter(hasCells);
  const coveredOn = (isLeft: boolean): Set<Segment> =>
    new Set(filled.flatMap(({ wall }) => (wall?.isForward === isLeft ? [wall.segment] : [])));
  const [onLeft, onRight] = [coveredOn(true), coveredOn(false)];
  const sides = new Map<Border, Spoke[]>();
  for (const spoke of spokesOf(filled)) {
    if (spoke.end) sides.set(spoke.end.side.border, [...(sides.get(spoke.end.side.border) ?? []), spoke]);
  }

  const whole = segments
    .filter(({ border }) => !sides.has(border))
    .map((segment) => ({
      ...segment,
      a: numbering.of(points[segment.a]),
      b: numbering.of(points[segment.b]),
      left: onLeft.has(segment) ? -1 : segment.left,
      right: onRight.has(segment) ? -1 : segment.right,
    }));
  const trimmed = [...sides].flatMap(([side, spokes]) => {
    const own = segments.filter(({ border }) => border === side);
    return trim(own, spokes, points, fraction, numbering);
  });
  const fronts = filled.map((strip): CoreChord => {
    const spokes = [strip.from, strip.to];
    const [a, b] = spokes.map((spoke) => pointOn(spoke, fraction));
    const line = { middle: plus(between(a, b), bulgeOf(strip, a, b)), isCurved: !!strip.wall?.segment.isCurved };
    return { ...line, names: [], a: numbering.of(a), b: numbering.of(b), left: strip.shape, right: -1, spokes };
  });
  return { points: numbering.points, chords: [...whole, ...trimmed, ...fronts] };
}

/** The same outline, without the walls that have cells of the core on neither side. */
export function withoutCoveredWalls({ points, chords }: Core): Core {
  const numbering = new Numbering();
  const kept = chords
    .filter(({ left, right }) => left >= 0 || right >= 0)
    .map((chord) => ({ ...chord, a: numbering.of(points[chord.a]), b: numbering.of(points[chord.b]) }));
  return { points: numbering.points, chords: kept };
}
