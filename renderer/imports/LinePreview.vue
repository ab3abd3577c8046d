<script setup lang="ts">
import { computed } from 'vue';

/** A drawing is filled and true to scale; a curve is stretched to fit. */
const { lines, isDrawing = false } = defineProps<{ lines: number[][][]; isDrawing?: boolean }>();

const [width, height, margin] = [500, 150, 12];

const path = computed(() => {
  const points = lines.flat();
  const [across, up] = [width, height].map((room, axis) => {
    const least = points.reduce((found, point) => Math.min(found, point[axis]), Infinity);
    const most = points.reduce((found, point) => Math.max(found, point[axis]), -Infinity);
    return { middle: (least + most) / 2, scale: (room - 2 * margin) / (most - least || 1) };
  });
  if (isDrawing) across.scale = up.scale = Math.min(across.scale, up.scale);
  const place = ([x, y]: number[]) =>
    `${(width / 2 + (x - across.middle) * across.scale).toFixed(1)} ${(height / 2 - (y - up.middle) * up.scale).toFixed(1)}`;
  return lines.map((line) => (line.length ? `M${line.map(place).join('L')}${isDrawing ? 'Z' : ''}` : '')).join('');
});
</script>

<template>
  <svg :viewBox="`0 0 ${width} ${height}`" role="img" aria-label="Preview">
    <path :d="path" :class="{ drawing: isDrawing }" />
  </svg>
</template>

<style scoped>
svg {
  width: 100%;
  margin-bottom: 4px;
  border: 1px solid var(--border);
  border-radius: 6px;
  background: var(--page);
}
path {
  fill: none;
  stroke: var(--series-0);
  stroke-linejoin: round;
  stroke-width: 1.5;
}
.drawing {
  fill: var(--accent-wash);
  fill-rule: evenodd;
  stroke: var(--outline);
  stroke-width: 1;
}
</style>
