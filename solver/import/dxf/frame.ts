import { dot, minus, plus, times, type Point } from '../../geometry/point';

/** Where an entity's origin and axes lie in the drawing. */
export interface Frame {
  origin: Point;
  xAxis: Point;
  yAxis: Point;
}

export const world: Frame = { origin: { x: 0, y: 0 }, xAxis: { x: 1, y: 0 }, yAxis: { x: 0, y: 1 } };

export const placeVector = ({ xAxis, yAxis }: Frame, { x, y }: Point): Point => plus(times(xAxis, x), times(yAxis, y));
export const place = (frame: Frame, point: Point): Point => plus(frame.origin, placeVector(frame, point));

export const within = (outer: Frame, inner: Frame): Frame => ({
  origin: place(outer, inner.origin),
  xAxis: placeVector(outer, inner.xAxis),
  yAxis: placeVector(outer, inner.yAxis),
});

/** The same axes, moved so that `base` lies where the origin did. */
export const rebased = (frame: Frame, base: Point): Frame => ({
  ...frame,
  origin: minus(frame.origin, placeVector(frame, base)),
});

export function keepsCircles({ xAxis, yAxis }: Frame): boolean {
  const square = dot(xAxis, xAxis);
  return Math.hypot(square - dot(yAxis, yAxis), dot(xAxis, yAxis)) <= 1e-9 * square;
}
