import type { Box } from '../../solver/geometry/point';
import type { Aim, Viewport } from '../../solver/results/drawing/viewport';
import type { PlaneBox } from '../../solver/results/picture/surface';

export interface Size {
  width: number;
  height: number;
}

export const asBox = ([minX, minY, maxX, maxY]: PlaneBox): Box => ({ minX, minY, maxX, maxY });

export function boxInView({ x, y, metresPerPixel, width, height }: Viewport): PlaneBox {
  const [across, up] = [(metresPerPixel * width) / 2, (metresPerPixel * height) / 2];
  return [x - across, y - up, x + across, y + up];
}

/** Whether two views of a box show it larger one above the other than side by side. */
export function stacksBetter({ minX, minY, maxX, maxY }: Box, { width, height }: Size): boolean {
  return (maxX - minX) * height > (maxY - minY) * width;
}

export function paneSize({ width, height }: Size, count: number, isStacked: boolean): Size {
  return isStacked ? { width, height: height / count } : { width: width / count, height };
}

/** Below views side by side, for the colour bars that they share. */
export const legendRoom = 44;

export const paneMargins = { x: 20, y: 26 };

/** Fits a box in a pane, with room only for its title. */
export function aimClosely({ minX, minY, maxX, maxY }: Box, { width, height }: Size): Aim {
  const across = (maxX - minX) / Math.max(width - 2 * paneMargins.x, 40);
  const up = (maxY - minY) / Math.max(height - 2 * paneMargins.y, 40);
  return { x: (minX + maxX) / 2, y: (minY + maxY) / 2, metresPerPixel: Math.max(across, up) || 1e-3 };
}
