import { InputError } from '../../case/problem';
import { indexByBox, type BoxIndex } from '../../geometry/box-index';
import { boxAround, cross, describePoint, distance, dot, minus, unit, type Point } from '../../geometry/point';
import type { BorderNodes } from '../planar/border-nodes';
import { crossingChords } from '../planar/crossings';
import { coreOf, hasCells } from './core';
import { pointOn, spokesOf, type Spoke, type Strip } from './strips';
import type { Wall } from './walls';

/** The most that rows take of the way across a gap, so that rows from both sides leave cells between them. */
export const GAP_SHARE = 0.4;
/** The most that the thickness changes for each unit of length along a wall. */
const STEEPEST_TAPER = 0.35;
/** The lean that a corner forces on its neighbours dies out over this many thicknesses. */
const LEAN_RANGE = 2.5;
const LEAN_SWEEPS = 60;
/** The least length of a strip's outer edge, over that of its wall. */
const NARROWEST = 0.35;
/** Rows must not clash even if thicker by this factor. */
const MARGIN = 1.15;
const THINNING = 0.75;
const MOST_ROUNDS = 80;

const hasRows = (spoke: Spoke): boolean => spoke.thickness > 0;

function grade(strips: Strip[]): void {
  const lower = (spoke: Spoke, limit: number): boolean => {
    if (spoke.thickness <= limit) return false;
    spoke.thickness = limit;
    return true;
  };
  const order = [...strips];
  for (let changed = true; changed; order.reverse()) {
    changed = false;
    for (const { from, to } of order) {
      const rise = STEEPEST_TAPER * distance(from.foot, to.foot);
      changed = lower(from, Math.min(to.thickness + rise, from.partner?.thickness ?? Infinity)) || changed;
      changed = lower(to, Math.min(from.thickness + rise, to.partner?.thickness ?? Infinity)) || changed;
    }
  }
}

/** Shifts the tips along the wall, so that the crowding in a corner or a tight bend is shared among many strips. */
function leanSpokes(strips: Strip[]): void {
  const neighbours = new Map<Spoke, Spoke[]>();
  for (const { from, to, wall } of strips) {
    if (!wall) continue;
    neighbours.set(from, [...(neighbours.get(from) ?? []), to]);
    neighbours.set(to, [...(neighbours.get(to) ?? []), from]);
  }
  const stepOf = (spoke: Spoke): Point => minus(pointOn(spoke, 1), spoke.foot);
  for (let sweep = 0, moving = true; sweep < LEAN_SWEEPS && moving; sweep++) {
    moving = false;
    for (const [spoke, others] of neighbours) {
      if (!spoke.tangent || !hasRows(spoke)) continue;
      let [pull, stiffness] = [0, 0];
      for (const other of others) {
        const length = distance(spoke.foot, other.foot);
        const along = unit(minus(other.foot, spoke.foot));
        const anchor = length / (2 * (LEAN_RANGE * spoke.thickness) ** 2);
        const stretch = dot(minus(stepOf(other), stepOf(spoke)), along) / length;
        pull += stretch * dot(along, spoke.tangent) - anchor * spoke.lean;
        stiffness += 1 / length + anchor;
      }
      spoke.lean += pull / stiffness;
      moving ||= Math.abs(pull / stiffness) > 1e-3 * spoke.thickness;
    }
  }
}

/** The factor by which a spoke must shorten to keep to its share of the way to whatever lies ahead of it. */
function roomFor(spoke: Spoke, wallsNear: BoxIndex<Wall>): number {
  const { foot, end, thickness } = spoke;
  if (end) return Math.min(1, (GAP_SHARE * end.side.reach) / (thickness * end.slant));
  const far = pointOn(spoke, 1 / GAP_SHARE);
  const ray = minus(far, foot);
  let room = 1;
  for (const { a, b } of wallsNear(boxAround([foot, far]))) {
    const [left, right] = [cross(ray, minus(b, foot)), cross(ray, minus(a, foot))];
    if (a === foot || b === foot || left < 0 || right > 0 || left === right) continue;
    const hit = cross(minus(a, foot), minus(b, a)) / (left - right);
    if (hit > 0) room = Math.min(room, hit);
  }
  return room;
}

/** Whether a strip is pinched or folded, or lies over an outline so small that it falls between the spokes. */
function isMisshapen({ from, to, wall }: Strip, wallsNear: BoxIndex<Wall>): boolean {
  if (wall) {
    const chord = minus(wall.b, wall.a);
    if (dot(minus(pointOn(to, 1), pointOn(from, 1)), chord) < NARROWEST * dot(chord, chord)) return true;
  }
  const ring = [...new Set([from.foot, to.foot, pointOn(to, MARGIN), pointOn(from, MARGIN)])];
  const isLeftOf = (k: number, point: Point): boolean =>
    cross(minus(ring[(k + 1) % ring.length], ring[k]), minus(point, ring[k])) > 0;
  if (ring.some((_, k) => !isLeftOf(k, ring[(k + 2) % ring.length]))) return true;
  const isSide = ({ segment }: Wall): boolean => [from, to].some(({ end }) => end?.side.border === segment.border);
  return wallsNear(boxAround(ring)).some(
    (other) => !isSide(other) && !ring.includes(other.a) && ring.every((_, k) => isLeftOf(k, other.a)),
  );
}

function thin(spoke: Spoke, factor: number): void {
  spoke.thickness *= factor;
  spoke.lean *= factor;
}

/** Leans and thins the spokes until the strips are sound, and clear of each other and of every border. */
export function fitStrips(strips: Strip[], walls: Wall[], nodes: BorderNodes): void {
  const wallsNear = indexByBox(walls, ({ a, b }) => boxAround([a, b]));
  for (let round = 0; ; round++) {
    grade(strips);
    leanSpokes(strips);
    const spokes = spokesOf(strips).filter(hasRows);
    const cramped = spokes
      .map((spoke) => ({ spoke, room: roomFor(spoke, wallsNear) }))
      .filter(({ room }) => room < 0.98);
    // In parts, since a thinner neighbour leans less, and may then have more room.
    for (const { spoke, room } of cramped) thin(spoke, Math.max(room, 0.5));
    if (cramped.length > 0) continue;

    const { points, chords } = coreOf(nodes, strips, MARGIN);
    const clashing = new Set([
      ...spokesOf(strips.filter((strip) => hasCells(strip) && isMisshapen(strip, wallsNear))),
      ...crossingChords(points, chords).flatMap((chord) => chord.spokes ?? []),
    ]);
    if (clashing.size === 0) return;
    if (round >= MOST_ROUNDS) {
      const [{ rows, foot }] = clashing;
      const cause = `Boundary layers cannot be fitted near ${describePoint(foot)}.`;
      throw new InputError({ path: rows.path, cause, remedy: 'Refine the mesh there, or leave that boundary out.' });
    }
    for (const spoke of clashing) thin(spoke, THINNING);
  }
}
