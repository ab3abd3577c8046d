<script setup lang="ts">
import { useDevicePixelRatio } from '@vueuse/core';
import { computed, onMounted, onUnmounted, useTemplateRef, watch } from 'vue';
import type { Picture } from '../../solver/results/picture/picture';
import { useThemeColour } from '../styles/use-theme-colour';
import { looksOf } from './looks';
import { Stage } from './stage';
import { useViewportStore } from './viewport-store';

const { picture } = defineProps<{ picture: Picture | null; label: string }>();

const colour = useThemeColour();
const host = useTemplateRef('host');
const viewports = useViewportStore();
const { pixelRatio } = useDevicePixelRatio();
const looks = computed(() => (picture ? looksOf(picture, colour) : []));

let stage: Stage | undefined;
let pendingFrame = 0;

/** Draws once in the next frame of the screen, however often it is called, and not while hidden. */
function redraw(): void {
  pendingFrame ||= requestAnimationFrame(() => {
    pendingFrame = 0;
    if (!host.value?.offsetParent) return;
    stage ??= new Stage(host.value);
    stage.draw(looks.value, viewports.viewport, pixelRatio.value);
  });
}

watch([looks, () => viewports.viewport, pixelRatio], redraw);
onMounted(redraw);
onUnmounted(() => {
  cancelAnimationFrame(pendingFrame);
  stage?.delete();
});
</script>

<template>
  <div ref="host" class="canvas" role="img" :aria-label="label" @dblclick="viewports.fit" />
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
