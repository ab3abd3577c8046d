import { useElementSize, useEventListener } from '@vueuse/core';
import { computed, shallowRef, watch, type ComputedRef, type Ref } from 'vue';
import { boundsOf, type Bounds, type Surface } from './surface';

/** The point at the middle of the view, and the scale. */
interface Aim {
  x: number;
  y: number;
  metresPerPixel: number;
}

export type Viewport = Aim & { width: number; height: number };

/** Room, in pixels, for the controls above the picture and the legends below it. */
const margins = { x: 20, y: 52 };

/** Pans by dragging and zooms about the pointer. Until either happens, it fits all that the surface has swept. */
export function useViewport(
  host: Readonly<Ref<HTMLElement | null>>,
  surface: () => Surface | null,
): { viewport: ComputedRef<Viewport>; fit(): void } {
  const { width, height } = useElementSize(host);
  const swept = shallowRef<Bounds>();
  const chosen = shallowRef<Aim | null>(null);
  watch(surface, (shown) => shown && (swept.value = boundsOf(shown, swept.value)), { immediate: true });

  const fitted = computed((): Aim => {
    const { left, right, bottom, top } = swept.value ?? { left: 0, right: 1, bottom: 0, top: 1 };
    const across = (right - left) / Math.max(width.value - 2 * margins.x, 1);
    const up = (top - bottom) / Math.max(height.value - 2 * margins.y, 1);
    return { x: (left + right) / 2, y: (bottom + top) / 2, metresPerPixel: Math.max(across, up) };
  });
  const viewport = computed(() => ({ ...(chosen.value ?? fitted.value), width: width.value, height: height.value }));

  function fit(): void {
    const shown = surface();
    swept.value = shown ? boundsOf(shown) : undefined;
    chosen.value = null;
  }

  function zoom(event: WheelEvent): void {
    const { x, y, metresPerPixel } = viewport.value;
    const whole = fitted.value.metresPerPixel;
    const next = Math.min(Math.max(metresPerPixel * Math.exp(event.deltaY / 500), whole / 1e4), whole * 8);
    const change = metresPerPixel - next;
    chosen.value = {
      x: x + (event.offsetX - width.value / 2) * change,
      y: y - (event.offsetY - height.value / 2) * change,
      metresPerPixel: next,
    };
  }

  let held = { clientX: 0, clientY: 0 };
  function grab(event: PointerEvent): void {
    host.value?.setPointerCapture(event.pointerId);
    held = event;
  }

  function pan(event: PointerEvent): void {
    if (!host.value?.hasPointerCapture(event.pointerId)) return;
    const { x, y, metresPerPixel } = viewport.value;
    chosen.value = {
      x: x - (event.clientX - held.clientX) * metresPerPixel,
      y: y + (event.clientY - held.clientY) * metresPerPixel,
      metresPerPixel,
    };
    held = event;
  }

  useEventListener(host, 'wheel', zoom, { passive: true });
  useEventListener(host, 'pointerdown', grab);
  useEventListener(host, 'pointermove', pan);
  useEventListener(host, 'dblclick', fit);

  return { viewport, fit };
}
