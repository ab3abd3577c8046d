import { boxAround, boxCentre, boxExtent, type Box, type Point } from '../../geometry/point';
import type { Viewport } from '../../results/drawing/viewport';
import type { PlaneBox } from '../../results/picture/surface';
import { pageWidth } from '../blocks';
import { markup, type Content, type Html } from '../html';

export const [ink, grey] = ['#1b212b', '#626c7c'];

export const sheet = (height: number, label: string, content: Content, width = pageWidth): Html =>
  markup`<svg viewBox="0 0 ${width} ${height}" role="img" aria-label="${label}" font-size="10.5" fill="${ink}">${content}</svg>`;

/** Text whose middle is at the height of the point. */
export const label = ({ x, y }: Point, text: string, anchor = 'middle', colour = ink, angle = 0): Html =>
  markup`<text transform="translate(${x} ${y}) rotate(${angle})" y="3.6" text-anchor="${anchor}" fill="${colour}">${text}</text>`;

/** The largest view of a box within a size. */
export function fitted(box: Box, width: number, height: number): Viewport {
  const [across, up] = [box.maxX - box.minX, box.maxY - box.minY];
  const metresPerPixel = Math.max(across / width, up / height) || 1;
  const pixels = (length: number): number => Math.max(Math.round(length / metresPerPixel), 1);
  return { ...boxCentre(box), metresPerPixel, width: pixels(across), height: pixels(up) };
}

export const cornersOf = ({ minX, minY, maxX, maxY }: Box): Point[] => [
  { x: minX, y: minY },
  { x: maxX, y: maxY },
];
export const toPlaneBox = ({ minX, minY, maxX, maxY }: Box): PlaneBox => [minX, minY, maxX, maxY];
export const fromPlaneBox = ([minX, minY, maxX, maxY]: PlaneBox): Box => ({ minX, minY, maxX, maxY });

/** With a margin, as a share of its longer side. */
export const padded = (box: Box, share: number): Box => boxAround(cornersOf(box), share * boxExtent(box));
