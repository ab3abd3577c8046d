<script setup lang="ts">
import { computed } from 'vue';
import { outlineOf } from '../../solver/results/drawing/shape-geometry';
import { usePointerStore } from './pointer-store';
import { gripPoint } from './reshape';
import { useToolStore } from './tool-store';
import { useScreen } from './use-screen';

const [tools, pointer] = [useToolStore(), usePointerStore()];
const { pathOf, placeAt } = useScreen();

const markers = {
  point: 'M-5 -5H5V5H-5Z',
  edge: 'M0 -6L6 0L0 6L-6 0Z',
  grid: 'M-5 0H5M0 -5V5',
  nothing: 'M-1 0H1',
};
const snap = computed(() => pointer.feedback?.snap ?? (tools.takesPoints ? tools.cursor : null));
const outline = computed(() =>
  pathOf([
    tools.outline
      ? outlineOf({ ...tools.outline, name: '', fill: '', rotation: 0 })
      : tools.sketched.map(({ at }) => at),
  ]),
);
const band = computed(() => {
  const box = pointer.feedback?.band;
  const corners = [-1, -1, 1, 1, -1].map((x, i) => ({ x, y: [-1, 1, 1, -1, -1][i] }));
  return box ? pathOf([corners.map((corner) => gripPoint(box, corner))]) : '';
});
</script>

<template>
  <g stroke="var(--accent)" fill="var(--accent)">
    <path :d="outline" fill-opacity="0.1" stroke-width="1.5" />
    <path :d="band" fill-opacity="0.08" stroke-dasharray="4 3" />
    <circle v-for="({ at }, index) in tools.placed" :key="index" :transform="placeAt(at)" r="2.5" />
  </g>
  <path
    v-if="snap"
    :d="markers[snap.to]"
    :transform="placeAt(snap.at)"
    :stroke="snap.to === 'grid' ? 'var(--accent)' : 'var(--highlight)'"
    stroke-width="1.6"
    :data-snap="snap.to"
  />
</template>
