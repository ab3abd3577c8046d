<script setup lang="ts">
import { clamp } from '@vueuse/core';

/** Of the panel below, as a percentage of the window's. */
const height = defineModel<number>({ required: true });

function resize(to: number): void {
  height.value = clamp(to, 15, 65);
}

function grab({ currentTarget, pointerId }: PointerEvent): void {
  (currentTarget as Element).setPointerCapture(pointerId);
}

function drag({ currentTarget, pointerId, clientY }: PointerEvent): void {
  if ((currentTarget as Element).hasPointerCapture(pointerId)) resize(100 * (1 - clientY / window.innerHeight));
}
</script>

<template>
  <div
    role="separator"
    aria-label="Height of the plots"
    :aria-valuenow="height"
    tabindex="0"
    @pointerdown="grab"
    @pointermove="drag"
    @keydown.up="resize(height + 3)"
    @keydown.down="resize(height - 3)"
  />
</template>

<style scoped>
div {
  z-index: 1;
  flex: none;
  height: 7px;
  margin: -3px 0;
  padding: 3px 0;
  background: var(--border) content-box;
  cursor: row-resize;
}
div:hover {
  background-color: var(--accent);
}
</style>
