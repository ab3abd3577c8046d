<script setup lang="ts">
import { computed } from 'vue';
import { useFigureStore } from './figure-store';
import { useScreen } from './use-screen';

const figures = useFigureStore();
const { pathOf } = useScreen();
const regions = computed(() =>
  figures.shownFigure.regions.map((region) => ({ ...region, path: pathOf(region.loops) })),
);
const outlines = computed(() => regions.value.map(({ path }) => path).join(''));
</script>

<template>
  <defs>
    <pattern id="sketch-hole" width="6" height="6" patternUnits="userSpaceOnUse">
      <rect width="6" height="6" fill="var(--page)" />
      <circle cx="3" cy="3" r="0.7" fill="var(--muted)" opacity="0.6" />
    </pattern>
  </defs>
  <path
    v-for="{ name, kind, fault, path } in regions"
    :key="name"
    :class="fault ? 'faulty' : kind"
    :d="path"
    :data-region="name"
    fill-rule="evenodd"
  />
  <!-- What is painted over shows faintly through. -->
  <path :d="outlines" stroke="var(--outline)" stroke-opacity="0.22" />
</template>

<style scoped>
.fluid {
  fill: var(--fluid);
}
.solid {
  fill: var(--solid);
}
.hole {
  fill: url('#sketch-hole');
}
.empty {
  fill: var(--idle-fluid);
}
.faulty {
  fill: var(--danger);
  fill-opacity: 0.18;
  stroke: var(--danger);
  stroke-width: 2;
  stroke-dasharray: 5 4;
}
</style>
