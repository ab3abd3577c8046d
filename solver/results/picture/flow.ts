import { stored, type Phase } from '../fields';
import type { Probe } from '../probe';
import { segments, type Geometry } from './subdivide';
import type { PlaneBox } from './surface';

/** The velocity at a place, if there is one. */
export type Flow = (x: number, y: number) => number[] | undefined;

export function flowOf(probe: Probe, phase?: Phase): Flow {
  const velocity = stored(probe.frame, 'velocity', 3);
  return (x, y) => {
    const spot = probe.find(x, y, phase);
    return spot && [probe.read(spot, velocity, 3, 0), probe.read(spot, velocity, 3, 1)];
  };
}

/** The middles of squares of side about `spacing` that fill a box. */
export function gridIn([left, bottom, right, top]: PlaneBox, spacing: number): number[][] {
  const along = (from: number, to: number) => {
    const count = Math.max(Math.round((to - from) / spacing), 1);
    return Array.from({ length: count }, (_, k) => from + ((k + 0.5) * (to - from)) / count);
  };
  return along(left, right).flatMap((x) => along(bottom, top).map((y) => [x, y]));
}

/** Arrows on a grid, in proportion to the speed; the longest nearly reaches the next. */
export function arrows(flow: Flow, box: PlaneBox, spacing: number): Geometry {
  const samples = gridIn(box, spacing).map(([x, y]) => [x, y, ...(flow(x, y) ?? [0, 0])]);
  const fastest = samples.reduce((most, [, , u, v]) => Math.max(most, Math.hypot(u, v)), 0);
  const ends = samples.flatMap(([x, y, u, v]) => {
    if (Math.hypot(u, v) <= 0.03 * fastest) return [];
    const [dx, dy] = [u, v].map((part) => (0.45 * spacing * part) / fastest);
    const tip = [x + dx, y + dy];
    const barb = (side: number) => [...tip, x + 0.4 * dx - side * dy, y + 0.4 * dy + side * dx];
    return [x - dx, y - dy, ...tip, ...barb(0.3), ...barb(-0.3)];
  });
  return segments(ends);
}
