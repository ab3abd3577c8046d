import type { Point } from '../../solver/geometry/point';
import { pathThrough } from '../../solver/results/drawing/screen-paths';
import { toScreen } from '../../solver/results/drawing/viewport';
import { useViewportStore } from '../scene/viewport-store';

/** From metres to pixels, following the viewport. */
export function useScreen(): {
  pixelOf(point: Point): Point;
  pathOf(lines: Point[][]): string;
  placeAt(point: Point): string;
} {
  const viewports = useViewportStore();
  const pixelOf = (point: Point) => toScreen(viewports.viewport, point);
  return {
    pixelOf,
    pathOf(lines) {
      const { viewport } = viewports;
      return lines.map((line) => pathThrough(line.map((point) => toScreen(viewport, point)))).join('');
    },
    placeAt: (point) => `translate(${pixelOf(point).x} ${pixelOf(point).y})`,
  };
}
