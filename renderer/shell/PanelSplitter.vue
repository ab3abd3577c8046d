<script setup lang="ts">
/** The height of the panel below. */
const height = defineModel<number>({ required: true });

function resize(to: number): void {
  height.value = Math.min(Math.max(to, 120), window.innerHeight - 240);
}

function grab({ currentTarget, pointerId }: PointerEvent): void {
  (currentTarget as Element).setPointerCapture(pointerId);
}

function drag({ currentTarget, pointerId, clientY }: PointerEvent): void {
  if ((currentTarget as Element).hasPointerCapture(pointerId)) resize(window.innerHeight - clientY);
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
    @keydown.up="resize(height + 20)"
    @keydown.down="resize(height - 20)"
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
