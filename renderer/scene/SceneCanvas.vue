<script setup lang="ts">
import { computed, useTemplateRef, watch } from 'vue';
import { useThemeColour } from '../styles/use-theme-colour';
import type { Highlight } from './highlight';
import type { Picture } from './picture';
import ScaleBar from './ScaleBar.vue';
import { subdivideCells, subdivideEdges } from './subdivide';
import { edgesOf } from './surface';
import { useLayer } from './use-layer';
import { useStage } from './use-stage';
import { useViewport } from './use-viewport';
import { useViewStore } from './view-store';

const { picture, highlight } = defineProps<{ picture: Picture | null; highlight: Highlight | null }>();

const view = useViewStore();
const colour = useThemeColour();
const host = useTemplateRef('host');
const { viewport, fit } = useViewport(host, () => picture?.surface ?? null);
const stage = useStage(host, () => viewport.value);
watch(() => view.fits, fit);

const isField = computed(() => picture?.coloured !== undefined);
const edges = computed(() => picture && edgesOf(picture.surface));
const lines = (list?: number[]) => (picture && list ? subdivideEdges(picture.surface, list) : null);

for (const phase of ['fluid', 'solid'] as const) {
  useLayer(
    stage,
    () => picture?.plain[phase] ?? null,
    () => ({ colour: colour(isField.value ? `idle-${phase}` : phase) }),
  );
}
useLayer(
  stage,
  () => picture?.coloured?.geometry ?? null,
  () => ({ colour: picture?.coloured?.range ?? [0, 1] }),
);
useLayer(
  stage,
  () => picture && highlight && subdivideCells(picture.surface, highlight.cells),
  () => ({ colour: colour('highlight'), opacity: 0.35 }),
);
useLayer(
  stage,
  () => (view.showsEdges ? lines(edges.value?.all) : null),
  () => ({ colour: colour('outline'), opacity: isField.value ? 0.45 : 0.28 }),
);
useLayer(
  stage,
  () => lines(edges.value?.outline),
  () => ({ colour: colour('outline') }),
);
useLayer(
  stage,
  () => lines(highlight?.edges),
  () => ({ colour: colour('highlight'), lineWidth: 3 }),
);

const marker = computed(() => {
  if (!highlight?.point) return null;
  const { x, y, metresPerPixel, width, height } = viewport.value;
  const [pointX, pointY] = highlight.point;
  return {
    left: `${width / 2 + (pointX - x) / metresPerPixel}px`,
    top: `${height / 2 - (pointY - y) / metresPerPixel}px`,
  };
});
</script>

<template>
  <div ref="host" class="canvas" role="img" :aria-label="picture?.coloured?.field ?? 'mesh'" />
  <i v-if="marker" class="marker" :style="marker" />
  <ScaleBar v-if="picture" :metres-per-pixel="viewport.metresPerPixel" />
</template>

<style scoped>
.canvas {
  position: absolute;
  inset: 0;
  cursor: grab;
}
.canvas:active {
  cursor: grabbing;
}
.canvas :deep(canvas) {
  width: 100%;
  height: 100%;
}
.marker {
  position: absolute;
  width: 11px;
  height: 11px;
  border: 2px solid var(--panel);
  border-radius: 50%;
  background: var(--highlight);
  box-shadow: 0 0 0 2px var(--highlight);
  translate: -50% -50%;
  pointer-events: none;
}
</style>
