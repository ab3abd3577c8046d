<script setup lang="ts">
import { computed, onUnmounted, shallowRef, useTemplateRef, watch } from 'vue';
import type { Point } from '../../solver/geometry/point';
import { toPoint } from '../../solver/results/drawing/shape-geometry';
import { fromScreen } from '../../solver/results/drawing/viewport';
import { useSelectionStore } from '../model/selection-store';
import { useViewportStore } from '../scene/viewport-store';
import ConditionLayer from './ConditionLayer.vue';
import { useFigureStore } from './figure-store';
import GridLayer from './GridLayer.vue';
import MonitorLayer from './MonitorLayer.vue';
import { usePointerStore } from './pointer-store';
import RegionLayer from './RegionLayer.vue';
import RulerLayer from './RulerLayer.vue';
import SelectionLayer from './SelectionLayer.vue';
import SketchFooter from './SketchFooter.vue';
import SketchLegend from './SketchLegend.vue';
import SketchMenu from './SketchMenu.vue';
import SketchPrompts from './SketchPrompts.vue';
import { useToolStore } from './tool-store';
import ToolLayer from './ToolLayer.vue';
import { useKeys } from './use-keys';
import { useRefit } from './use-refit';

const [selection, figures, viewports] = [useSelectionStore(), useFigureStore(), useViewportStore()];
const [tools, pointer] = [useToolStore(), usePointerStore()];
const canvas = useTemplateRef<SVGSVGElement>('canvas');
const { isPanning } = useKeys(canvas);
useRefit();
const menuAt = shallowRef<Point | null>(null);

function pointOf({ clientX, clientY }: MouseEvent): Point {
  const { left = 0, top = 0 } = canvas.value?.getBoundingClientRect() ?? {};
  return fromScreen(viewports.viewport, { x: clientX - left, y: clientY - top });
}

function press(event: PointerEvent): void {
  // The other buttons, and any with Space held, are left to pan the view.
  if (event.button !== 0 || isPanning.value) return;
  event.stopPropagation();
  // A field that is being typed in applies its value as it loses the focus, which must come first.
  canvas.value?.focus();
  canvas.value?.setPointerCapture(event.pointerId);
  pointer.down(pointOf(event), event);
}

function closeMenu(): void {
  menuAt.value = null;
  canvas.value?.focus();
}

const cursor = computed(() => {
  const { handle, monitor, edge, region } = pointer.hover;
  if (isPanning.value) return 'grab';
  if (pointer.feedback) return 'grabbing';
  if (tools.takesPoints) return 'crosshair';
  if (handle?.kind === 'grip') {
    const { x, y } = handle.grip;
    return `${x === 0 ? 'ns' : y === 0 ? 'ew' : x === y ? 'nesw' : 'nwse'}-resize`;
  }
  if (handle) return handle.kind === 'middle' ? 'copy' : 'grab';
  return edge || monitor !== undefined || (region && selection.picking) ? 'pointer' : 'default';
});

watch(
  () => selection.spotlight,
  (point) => point && viewports.reveal(toPoint(point)),
  { immediate: true },
);
watch([() => tools.tool, () => tools.segmentKind], () => tools.tool !== 'select' && canvas.value?.focus());
watch(
  () => selection.picking,
  (picking) => picking && canvas.value?.focus(),
  { immediate: true, flush: 'post' },
);
onUnmounted(() => {
  pointer.cancel();
  pointer.leave();
  tools.take('select');
});
</script>

<template>
  <svg
    ref="canvas"
    class="canvas"
    role="application"
    aria-label="Sketch"
    aria-describedby="sketch-hint"
    tabindex="0"
    :style="{ cursor }"
    @pointerdown="press"
    @pointermove="pointer.move(pointOf($event), $event)"
    @pointerup="pointer.up(pointOf($event))"
    @pointercancel="pointer.cancel"
    @pointerleave="pointer.leave"
    @dblclick="pointer.doubleClick(pointOf($event), $event)"
    @contextmenu.prevent="menuAt = pointer.isSelecting ? pointOf($event) : null"
  >
    <g v-if="figures.shownModel">
      <RegionLayer />
      <GridLayer />
      <ConditionLayer :model="figures.shownModel" />
      <SelectionLayer :model="figures.shownModel" />
      <MonitorLayer :model="figures.shownModel" />
      <ToolLayer />
      <RulerLayer />
    </g>
  </svg>
  <SketchLegend />
  <SketchPrompts />
  <SketchFooter />
  <SketchMenu v-if="menuAt" :key="`${menuAt.x} ${menuAt.y}`" :at="menuAt" @close="closeMenu" />
</template>

<style scoped>
.canvas {
  position: absolute;
  width: 100%;
  height: 100%;
  outline: none;
  font-size: 11px;
  touch-action: none;
}
g {
  fill: none;
  stroke-linecap: round;
  stroke-linejoin: round;
  pointer-events: none;
}
.canvas :deep(.label) {
  stroke: var(--page);
  stroke-width: 3px;
  stroke-opacity: 0.75;
  fill: currentColor;
  paint-order: stroke;
  dominant-baseline: central;
}
.canvas:focus-visible :deep(.rim) {
  stroke: var(--accent);
}
</style>
