import { defineStore } from 'pinia';
import { computed, shallowRef, watch } from 'vue';
import type { Box, Point } from '../../solver/geometry/point';
import { boxAroundAll } from '../../solver/results/drawing/shape-geometry';
import { aimAt, fromScreen, toScreen, type Aim, type Viewport } from '../../solver/results/drawing/viewport';
import type { PlaneBox } from '../../solver/results/picture/surface';
import { useCaseStore } from '../model/case-store';
import { useFigureStore } from '../sketch/figure-store';
import { aimClosely, asBox, legendRoom, paneSize, stacksBetter } from './panes';

/** The part of the plane that every mode shows. Until it is panned, zoomed or drawn in, it fits the case. */
export const useViewportStore = defineStore('viewport', () => {
  const cases = useCaseStore();
  const figures = useFigureStore();
  /** In pixels, of all the panes together. */
  const page = shallowRef({ width: 1, height: 1 });
  const panes = shallowRef(1);
  const chosen = shallowRef<Aim | null>(null);
  /** All that the frames of a run have covered, and what the last one covers. */
  const results = shallowRef<{ swept: Box; last: Box } | null>(null);

  const isStacked = computed(() => stacksBetter(figures.box, page.value));
  const size = computed(() => {
    const { width, height } = page.value;
    return paneSize({ width, height: height - (panes.value > 1 ? legendRoom : 0) }, panes.value, isStacked.value);
  });
  const fitted = computed(() => {
    const box = boxAroundAll([figures.box, ...(results.value ? [results.value.swept] : [])]);
    return panes.value > 1 ? aimClosely(box, size.value) : aimAt(box, size.value.width, size.value.height);
  });
  const viewport = computed((): Viewport => ({ ...(chosen.value ?? fitted.value), ...size.value }));

  function sweep(boxes: PlaneBox[]): void {
    if (boxes.length === 0) return void (results.value = null);
    const last = boxAroundAll(boxes.map(asBox));
    results.value = { last, swept: boxAroundAll([last, results.value?.swept ?? last]) };
  }

  function fit(): void {
    results.value &&= { ...results.value, swept: results.value.last };
    chosen.value = null;
  }

  function frame(box: PlaneBox): void {
    chosen.value = aimClosely(asBox(box), size.value);
  }

  function zoom(factor: number, pixel: Point = toScreen(viewport.value, viewport.value)): void {
    const { x, y, metresPerPixel } = viewport.value;
    const whole = fitted.value.metresPerPixel;
    const [least, most] = [Math.min(whole / 1e4, metresPerPixel), Math.max(whole * 1e3, metresPerPixel)];
    const next = Math.min(Math.max(metresPerPixel / factor, least), most);
    const about = fromScreen(viewport.value, pixel);
    const share = next / metresPerPixel;
    chosen.value = { x: about.x + (x - about.x) * share, y: about.y + (y - about.y) * share, metresPerPixel: next };
  }

  function pan(pixels: Point): void {
    const { x, y, metresPerPixel } = viewport.value;
    chosen.value = { x: x - pixels.x * metresPerPixel, y: y + pixels.y * metresPerPixel, metresPerPixel };
  }

  function reveal(point: Point): void {
    const { width, height, metresPerPixel } = viewport.value;
    const { x, y } = toScreen(viewport.value, point);
    if (Math.min(x, y, width - x, height - y) < 24) chosen.value = { ...point, metresPerPixel };
  }

  watch(
    () => cases.openings,
    () => ([chosen.value, results.value] = [null, null]),
    { flush: 'sync' },
  );

  /** Keeps the view still while what is in it changes. */
  const hold = () => pan({ x: 0, y: 0 });
  const isFitted = computed(() => chosen.value === null);
  return { viewport, page, panes, size, isStacked, isFitted, sweep, fit, frame, zoom, pan, reveal, hold };
});
