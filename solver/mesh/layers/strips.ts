import { distance, dot, minus, plus, rotated, times, type Point } from '../../geometry/point';
import { CUSP_ANGLE, type Segment } from '../planar/border-nodes';
import type { Twins } from '../planar/periodic';
import type { SizeField } from '../planar/size-field';
import { fullThickness, type Rows } from './rows';
import { sideOf, type Side } from './sides';
import { jointsOf, type Joint, type Wall } from './walls';

/** The line of vertices that crosses the rows from one vertex of a wall. */
export interface Spoke {
  foot: Point;
  rows: Rows;
  /** Of all the rows together, square to the wall. Zero where they taper out. */
  thickness: number;
  /** The step from foot to tip for each unit of thickness: longer than 1 in a mitre. */
  direction: Point;
  /** Where the wall is smooth, the tip may shift by `lean` along this tangent. */
  tangent?: Point;
  lean: number;
  /** The border that it lies on, and the length along that for each unit of thickness. */
  end?: { side: Side; slant: number };
  /** The spoke on the other face of that border, or on its periodic twin, which must have the same vertices. */
  partner?: Spoke;
}

/** The column of cells between two spokes: on a wall, or in the fan round a convex corner. */
export interface Strip {
  from: Spoke;
  to: Spoke;
  shape: number;
  wall?: Wall;
}

const DEGREE = Math.PI / 180;
/** A sharper wedge has no room for a mitre, and rows cannot end on a border that they meet more obliquely. */
const SHARPEST = 40 * DEGREE;
const SMOOTH_TURN = 20 * DEGREE;
const WIDEST_MITRE = 100 * DEGREE;
const FAN_STEP = { least: 25 * DEGREE, most: 60 * DEGREE };

/** The point at a fraction of the way from a spoke's foot to its tip. */
export function pointOn({ foot, thickness, direction, tangent, lean, end }: Spoke, fraction: number): Point {
  if (thickness === 0 || fraction === 0) return foot;
  if (end) return end.side.border.curve.at(end.side.parameterAt(fraction * thickness * end.slant));
  const step = times(direction, thickness);
  return plus(foot, times(tangent ? plus(step, times(tangent, lean)) : step, fraction));
}

/** The spokes of a joint, in order from the arriving wall to the leaving one. */
function spokesAt({ arriving, leaving, heading, angle }: Joint, segments: Segment[], field: SizeField): Spoke[] {
  const foot = leaving.a;
  const size = field.at(foot.x, foot.y);
  const [rows] = [arriving.rows, leaving.rows]
    .filter((entry) => entry !== undefined)
    .sort((p, q) => fullThickness(p, size) - fullThickness(q, size));
  const thickness = fullThickness(rows, size);
  const direction = times(rotated(heading, angle / 2), 1 / Math.sin(angle / 2));
  const spoke = { foot, rows, thickness, direction, lean: 0 };
  const tapered = [{ ...spoke, thickness: 0 }];
  if (angle < SHARPEST) return tapered;

  if (!arriving.rows || !leaving.rows) {
    if (angle > Math.PI - SHARPEST) return tapered;
    const { segment, isForward } = arriving.rows ? leaving : arriving;
    const side = sideOf({ border: segment.border, atStart: isForward === !leaving.rows }, segments);
    return [{ ...spoke, end: { side, slant: 1 / Math.sin(angle) } }];
  }

  const turn = angle - Math.PI;
  if (Math.abs(turn) < SMOOTH_TURN) return [{ ...spoke, tangent: rotated(heading, turn / 2) }];
  const fewest = Math.ceil(turn / FAN_STEP.most - 1e-6);
  const fitting = Math.min((turn * thickness) / size, turn / FAN_STEP.least);
  // A fan on thin rows would put short edges beside long ones.
  if (turn < 0 || (turn < WIDEST_MITRE && fitting < 0.6 * fewest)) return [spoke];
  const steps = Math.max(fewest, Math.round(fitting));
  return Array.from({ length: steps + 1 }, (_, step) => ({
    ...spoke,
    direction: rotated(heading, Math.PI / 2 + turn * (1 - step / steps)),
  }));
}

/** Rows end on a border only if nothing lies beyond it, or the same rows go on there. Otherwise they taper out. */
function pairEnds(spokes: Spoke[], twins: Twins[]): void {
  const ends = spokes.flatMap((spoke) => (spoke.end ? [{ spoke, ...spoke.end }] : []));
  for (const { spoke, side, slant } of ends) {
    const { border } = side;
    const twin = twins.find(({ original }) => original === border);
    if (!twin && (border.left < 0 || border.right < 0)) continue;
    const foot = twin ? plus(spoke.foot, twin.shift) : spoke.foot;
    const match = ends.find(
      (other) =>
        other.spoke !== spoke &&
        other.side.border === (twin?.image ?? border) &&
        distance(other.spoke.foot, foot) < 1e-3 * side.reach &&
        other.spoke.rows.count === spoke.rows.count &&
        other.spoke.rows.growth === spoke.rows.growth,
    );
    spoke.partner = match?.spoke;
    spoke.end = match && { side, slant: Math.min(slant, match.slant) };
    if (!match) spoke.thickness = 0;
  }
}

export const spokesOf = (strips: Strip[]): Spoke[] => [...new Set(strips.flatMap(({ from, to }) => [from, to]))];

/** The strips at their wished thickness, whether or not there is room. */
export function layStrips(walls: Wall[], segments: Segment[], twins: Twins[], field: SizeField): Strip[] {
  const joints = jointsOf(walls).map((joint) => ({ ...joint, spokes: spokesAt(joint, segments, field) }));
  const closing = new Map(joints.map(({ arriving, spokes }) => [arriving, spokes[0]]));
  const strips = joints.flatMap(({ leaving: wall, spokes }): Strip[] => {
    const { shape } = wall;
    const fan = spokes.slice(1).map((to, step) => ({ from: spokes[step], to, shape }));
    const to = closing.get(wall);
    return wall.rows && to ? [...fan, { from: spokes[spokes.length - 1], to, shape, wall }] : fan;
  });
  // The cell in the tip of a cusp is barely valid as it is, so the rows close one edge short of it.
  const inCusps = new Set(
    joints.flatMap(({ angle, arriving, leaving }) => (angle < CUSP_ANGLE ? [arriving, leaving] : [])),
  );
  for (const { from, to, wall } of strips) if (wall && inCusps.has(wall)) from.thickness = to.thickness = 0;
  pairEnds(spokesOf(strips), twins);
  return strips;
}

/** How far the middle of an edge from `a` to `b` stands off its chord, if it is to have the shape of a strip's wall. */
export function bulgeOf({ wall }: Strip, a: Point, b: Point): Point {
  if (!wall?.segment.isCurved) return { x: 0, y: 0 };
  const across = ({ x, y }: Point): Point => ({ x: -y, y: x });
  const [chord, edge] = [minus(wall.b, wall.a), minus(b, a)];
  const offset = times(minus(minus(wall.segment.middle, wall.a), times(chord, 0.5)), 1 / dot(chord, chord));
  return plus(times(edge, dot(offset, chord)), times(across(edge), dot(offset, across(chord))));
}
