import { watch } from 'vue';
import { toScreen, type Viewport } from '../../solver/results/drawing/viewport';
import { useViewportStore } from '../scene/viewport-store';
import { useFigureStore } from './figure-store';

/** The pixels that the legend and the footer take. */
const foot = 50;

/** Drawing holds the view still. This fits it again when a panel takes room from a drawing that was all in view. */
export function useRefit(): void {
  const [figures, viewports] = [useFigureStore(), useViewportStore()];

  function showsAll(viewport: Viewport, below: number): boolean {
    const { minX, minY, maxX, maxY } = figures.box;
    const [first, last] = [toScreen(viewport, { x: minX, y: maxY }), toScreen(viewport, { x: maxX, y: minY })];
    return Math.min(first.x, first.y, viewport.width - last.x, viewport.height - below - last.y) >= 0;
  }

  watch(
    () => viewports.size,
    (_, before) => {
      if (showsAll({ ...viewports.viewport, ...before }, 0) && !showsAll(viewports.viewport, foot)) viewports.fit();
    },
  );
}
