<script setup lang="ts">
import { computed } from 'vue';
import { displayUnit, formatFigure, roundStep } from '../quantities';
import { colourMap } from './colour-map';
import { fields, type FieldName } from './fields';

const { field, range } = defineProps<{ field: FieldName; range: [number, number] }>();

const gradient = `linear-gradient(to right, ${colourMap.map((colour) => `rgb(${colour.join(' ')})`).join(', ')})`;
const unit = computed(() => displayUnit(Math.max(...range.map(Math.abs)), fields[field].unit));

function ticksAtMost(count: number) {
  const [low, high] = range;
  const step = roundStep((high - low) / count);
  const first = Math.ceil(low / step - 1e-9);
  return Array.from({ length: Math.floor(high / step + 1e-9) - first + 1 }, (_, index) => {
    const value = (first + index) * step;
    return { label: formatFigure(value / unit.value.size, 6), left: `${(100 * (value - low)) / (high - low)}%` };
  });
}

const charactersAlongBar = 34;
const ticks = computed(() => {
  const fits = (row: { label: string }[]) =>
    row.every(({ label }) => (label.length + 1) * row.length <= charactersAlongBar);
  return [8, 5].map(ticksAtMost).find(fits) ?? ticksAtMost(3);
});
</script>

<template>
  <div class="legend" role="group" aria-label="Colour bar">
    <span
      >{{ fields[field].legend }}<span class="muted">, {{ unit.symbol }}</span></span
    >
    <div class="bar muted figures" :style="{ background: gradient }">
      <span v-for="{ label, left } in ticks" :key="label" :style="{ left }">{{ label }}</span>
    </div>
  </div>
</template>

<style scoped>
.legend {
  display: flex;
  gap: 14px;
  padding-right: 6px;
}
.bar {
  position: relative;
  width: 230px;
  height: 9px;
  margin: 2px 0 15px;
  border-radius: 2px;
  font-size: 11px;
}
.legend > span {
  align-self: center;
}
.bar span {
  position: absolute;
  top: 11px;
  translate: -50%;
}
.bar span::before {
  position: absolute;
  top: -2px;
  left: 50%;
  height: 3px;
  border-left: 1px solid;
  content: '';
}
</style>
