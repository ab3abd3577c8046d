<script setup lang="ts">
import { computed } from 'vue';
import { useViewportStore } from '../scene/viewport-store';
import { useFigureStore } from './figure-store';
import { useSketchStore } from './sketch-store';
import { stepOf } from './snap';
import { labelPixels, ticksAlong } from './ticks';

const [figures, sketch, viewports] = [useFigureStore(), useSketchStore(), useViewportStore()];

function linesEvery(step: number): string {
  const { viewport } = viewports;
  const upright = ticksAlong('x', step, viewport).map(({ pixel }) => `M${pixel} 0V${viewport.height}`);
  const level = ticksAlong('y', step, viewport).map(({ pixel }) => `M0 ${pixel}H${viewport.width}`);
  return [...upright, ...level].join('');
}
const fine = computed(() => linesEvery(sketch.step));
const coarse = computed(() => linesEvery(stepOf(labelPixels, viewports.viewport.metresPerPixel, figures.unit)));
</script>

<template>
  <g stroke="var(--outline)" shape-rendering="crispEdges">
    <path :d="fine" stroke-opacity="0.04" />
    <path :d="coarse" stroke-opacity="0.06" />
  </g>
</template>
