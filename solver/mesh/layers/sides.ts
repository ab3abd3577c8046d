import { angleBetween, distance, minus, type Point } from '../../geometry/point';
import { findRoot } from '../../geometry/stretch';
import type { Segment } from '../planar/border-nodes';
import type { BorderEnd } from '../planar/domain';

/** A border on which rows end, such as an inlet, seen from the wall that it meets. */
export interface Side extends BorderEnd {
  /** How far it runs nearly straight from the wall. */
  reach: number;
  /** The curve's parameter at a distance from the wall of up to `reach`. */
  parameterAt(length: number): number;
}

const MOST_BEND = (30 * Math.PI) / 180;

export function sideOf({ border, atStart }: BorderEnd, segments: Segment[]): Side {
  const { curve } = border;
  const own = segments.filter((segment) => segment.border === border);
  const [start, stops] = atStart
    ? [border.from, own.map(({ to }) => to)]
    : [border.to, own.map(({ from }) => from).reverse()];
  const foot = curve.at(start);
  const chordTo = (t: number): Point => minus(curve.at(t), foot);
  const bent = stops.findIndex((t) => Math.abs(angleBetween(chordTo(stops[0]), chordTo(t))) > MOST_BEND);
  const end = stops[(bent < 0 ? stops.length : bent) - 1];
  const reach = distance(foot, curve.at(end));
  const parameterAt = (length: number): number =>
    curve.kind === 'line'
      ? start + ((end - start) * length) / reach
      : findRoot((t) => distance(foot, curve.at(t)) - length, Math.min(start, end), Math.max(start, end));
  return { border, atStart, reach, parameterAt };
}
