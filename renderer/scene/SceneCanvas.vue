<script setup lang="ts">
import { computed, useTemplateRef } from 'vue';
import { useThemeColour } from '../styles/use-theme-colour';
import type { Picture } from './picture';
import ScaleBar from './ScaleBar.vue';
import { subdivideEdges } from './subdivide';
import { edgesOf } from './surface';
import { useLayer } from './use-layer';
import { useStage } from './use-stage';
import { useViewStore } from './view-store';
import { useViewportStore } from './viewport-store';

const { picture } = defineProps<{ picture: Picture | null }>();

const view = useViewStore();
const colour = useThemeColour();
const host = useTemplateRef('host');
const viewports = useViewportStore();
const stage = useStage(host, () => viewports.viewport);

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
  () => (view.showsEdges ? lines(edges.value?.all) : null),
  () => ({ colour: colour('outline'), opacity: isField.value ? 0.45 : 0.28 }),
);
useLayer(
  stage,
  () => lines(edges.value?.outline),
  () => ({ colour: colour('outline') }),
);
</script>

<template>
  <div
    ref="host"
    class="canvas"
    role="img"
    :aria-label="picture?.coloured?.field ?? 'mesh'"
    @dblclick="viewports.fit"
  />
  <ScaleBar v-if="picture" :metres-per-pixel="viewports.viewport.metresPerPixel" />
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
</style>
