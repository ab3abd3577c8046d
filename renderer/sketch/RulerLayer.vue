<script setup lang="ts">
import { computed } from 'vue';
import { useViewportStore } from '../scene/viewport-store';
import { useFigureStore } from './figure-store';
import { usePointerStore } from './pointer-store';
import { figureIn } from './readouts';
import { useSketchStore } from './sketch-store';
import { stepOf } from './snap';
import { labelPixels, ticksAlong } from './ticks';
import { useScreen } from './use-screen';

const [figures, sketch, pointer, viewports] = [
  useFigureStore(),
  useSketchStore(),
  usePointerStore(),
  useViewportStore(),
];
const { pixelOf } = useScreen();
const depth = 17.5;

const rulers = computed(() =>
  (['x', 'y'] as const).map((axis) => {
    const { viewport } = viewports;
    const tick = (pixel: number, length: number) =>
      axis === 'x' ? `M${pixel} ${depth}v${-length}` : `M${depth} ${pixel}h${-length}`;
    const major = ticksAlong(axis, stepOf(labelPixels, viewport.metresPerPixel, figures.unit), viewport);
    const hasRoom = (pixel: number) =>
      axis === 'x' ? pixel > depth && pixel < viewport.width - 30 : pixel > depth + 30 && pixel < viewport.height - 25;
    const minor = ticksAlong(axis, sketch.step, viewport);
    return {
      axis,
      ticks: [...minor.map(({ pixel }) => tick(pixel, 3)), ...major.map(({ pixel }) => tick(pixel, 12))].join(''),
      labels: major
        .filter(({ pixel }) => hasRoom(pixel))
        .map(({ value, pixel }) => ({
          text: figureIn(value, figures.unit, 8),
          transform: axis === 'x' ? `translate(${pixel + 3} 11)` : `translate(11 ${pixel - 3}) rotate(-90)`,
        })),
    };
  }),
);
const cursor = computed(() => pointer.position && pixelOf(pointer.position));
</script>

<template>
  <g aria-hidden="true" stroke-linecap="butt">
    <rect width="100%" :height="depth" fill="var(--panel)" />
    <rect :width="depth" height="100%" fill="var(--panel)" />
    <g v-for="{ axis, ticks, labels } in rulers" :key="axis">
      <path :d="ticks" stroke="var(--strong-border)" />
      <text
        v-for="{ text, transform } in labels"
        :key="text"
        :transform="transform"
        class="figures"
        fill="var(--muted)"
        font-size="10"
      >
        {{ text }}
      </text>
    </g>
    <path v-if="cursor" :d="`M${cursor.x} 0v${depth}M0 ${cursor.y}h${depth}`" stroke="var(--accent)" />
    <rect :width="depth" :height="depth" fill="var(--panel)" />
    <path
      class="rim"
      :d="`M${depth} ${viewports.size.height}V${depth}H${viewports.size.width}`"
      stroke="var(--border)"
    />
  </g>
</template>
