import type { Shape } from '../../solver/case/model';
import { distance, plus, times, type Point } from '../../solver/geometry/point';
import { controlPoints, localBox, loopOf, toWorld } from '../../solver/results/drawing/shape-geometry';
import { gripPoint, type Grip } from './reshape';

export type Handle = { at: Point } & (
  | { kind: 'grip'; grip: Grip }
  | { kind: 'turn'; foot: Point }
  | { kind: 'vertex'; index: number }
  | { kind: 'middle'; side: number }
);

const grips = [-1, 0, 1].flatMap((x) => [-1, 0, 1].map((y) => ({ x, y }))).filter(({ x, y }) => x || y);

/** Handles that would crowd each other appear as the view zooms in. */
export function handlesOf(shape: Shape, pixel: number): Handle[] {
  const box = localBox(shape);
  const points = controlPoints(shape);
  const beyond = (grip: Grip, pixels: number) =>
    toWorld(shape, plus(gripPoint(box, grip), times(grip, pixels * pixel)));
  const isSlender = Math.min(box.maxX - box.minX, box.maxY - box.minY) < 18 * pixel;
  const hasGrip = ({ x, y }: Grip) =>
    points.length > 0 ? x && y : !(x && y) || !(isSlender || shape.type === 'circle');
  // An outline's corners may be at those of its box, so its grips stand off.
  const handles = grips
    .filter(hasGrip)
    .map((grip): Handle => ({ kind: 'grip', grip, at: beyond(grip, points.length > 0 ? 12 : 0) }));
  const up = { x: 0, y: 1 };
  if (shape.type !== 'circle') handles.push({ kind: 'turn', at: beyond(up, 24), foot: beyond(up, 0) });

  const spacing = (points.length > 24 ? 18 : 6) * pixel;
  let last: Point | undefined;
  points.forEach((point, index) => {
    if (last && (distance(last, point) < spacing || distance(points[0], point) < 1e-3 * pixel)) return;
    last = point;
    handles.push({ kind: 'vertex', index, at: toWorld(shape, point) });
  });
  for (const [side, { curve }] of (points.length > 0 ? (loopOf(shape)?.sides ?? []) : []).entries()) {
    const hasRoom = curve.kind === 'line' && distance(curve.at(0), curve.at(1)) > 36 * pixel;
    if (hasRoom) handles.push({ kind: 'middle', side, at: curve.at(0.5) });
  }
  return handles;
}
