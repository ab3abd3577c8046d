import { fromScreen, toScreen, type Viewport } from '../../solver/results/drawing/viewport';

/** The multiples of `step` in view along an axis, each with its pixel. */
export function ticksAlong(axis: 'x' | 'y', step: number, viewport: Viewport): { value: number; pixel: number }[] {
  const ends = [fromScreen(viewport, { x: 0, y: viewport.height }), fromScreen(viewport, { x: viewport.width, y: 0 })];
  const first = Math.ceil(ends[0][axis] / step);
  return Array.from({ length: Math.floor(ends[1][axis] / step) - first + 1 }, (_, index) => {
    const value = (first + index) * step;
    return { value, pixel: Math.floor(toScreen(viewport, { x: value, y: value })[axis]) + 0.5 };
  });
}

export const labelPixels = 60;
