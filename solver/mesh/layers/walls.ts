import { angleBetween, minus, times, unit, type Point } from '../../geometry/point';
import type { Segment } from '../planar/border-nodes';
import type { LayerPlan, Rows } from './rows';

/** A segment, directed so that a fluid is on its left. */
export interface Wall {
  a: Point;
  b: Point;
  segment: Segment;
  isForward: boolean;
  shape: number;
  rows?: Rows;
}

/** Where one wall ends and the next starts. */
export interface Joint {
  arriving: Wall;
  leaving: Wall;
  /** The direction of the true curve that leaves, and the angle of fluid between it and the one that arrives. */
  heading: Point;
  angle: number;
}

export function wallsOf(points: Point[], segments: Segment[], plan: LayerPlan): Wall[] {
  return segments.flatMap((segment) => {
    const [a, b, rows] = [points[segment.a], points[segment.b], plan.rowsOn(segment.border)];
    return [
      { a, b, segment, isForward: true, shape: segment.left, rows },
      { a: b, b: a, segment, isForward: false, shape: segment.right, rows },
    ].filter(({ shape }) => plan.isFluid(shape));
  });
}

const chordOf = ({ a, b }: Wall): Point => minus(b, a);

function tangentOf({ segment, isForward }: Wall, atStart: boolean): Point {
  const velocity = segment.border.curve.velocity(atStart === isForward ? segment.from : segment.to);
  return unit(times(velocity, isForward ? 1 : -1));
}

function join(arriving: Wall, candidates: Wall[]): Joint {
  // Chords never overlap, so they tell the order of walls even in a cusp, where tangents cannot.
  const opening = (wall: Wall): number =>
    wall.segment === arriving.segment ? 2 * Math.PI : Math.PI - angleBetween(chordOf(arriving), chordOf(wall));
  const leaving = candidates.reduce((best, wall) => (opening(wall) < opening(best) ? wall : best));
  const heading = tangentOf(leaving, true);
  const bends = angleBetween(chordOf(arriving), tangentOf(arriving, false)) + angleBetween(heading, chordOf(leaving));
  return { arriving, leaving, heading, angle: opening(leaving) + bends };
}

/** The joints that have rows on either wall. */
export function jointsOf(walls: Wall[]): Joint[] {
  const startingAt = new Map<Point, Wall[]>();
  for (const wall of walls) startingAt.set(wall.a, [...(startingAt.get(wall.a) ?? []), wall]);
  return walls
    .map((wall) => join(wall, startingAt.get(wall.b) ?? []))
    .filter(({ arriving, leaving }) => arriving.rows ?? leaving.rows);
}
