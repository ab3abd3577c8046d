import type { Box, Point } from '../../geometry/point';

/** The point at the middle of the view, and the scale. */
export interface Aim extends Point {
  metresPerPixel: number;
}

export type Viewport = Aim & { width: number; height: number };

/** Room, in pixels, for rulers, the marks of conditions and legends. */
const margins = { x: 62, y: 56 };

export const toScreen = ({ x, y, metresPerPixel, width, height }: Viewport, point: Point): Point => ({
  x: width / 2 + (point.x - x) / metresPerPixel,
  y: height / 2 - (point.y - y) / metresPerPixel,
});

export const fromScreen = ({ x, y, metresPerPixel, width, height }: Viewport, pixel: Point): Point => ({
  x: x + (pixel.x - width / 2) * metresPerPixel,
  y: y - (pixel.y - height / 2) * metresPerPixel,
});

export function aimAt({ minX, minY, maxX, maxY }: Box, width: number, height: number): Aim {
  const across = (maxX - minX) / Math.max(width - 2 * margins.x, 40);
  const up = (maxY - minY) / Math.max(height - 2 * margins.y, 40);
  return { x: (minX + maxX) / 2, y: (minY + maxY) / 2, metresPerPixel: Math.max(across, up) || 1e-3 };
}
