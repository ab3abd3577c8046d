<script setup lang="ts">
import { clamp } from '@vueuse/core';
import { computed } from 'vue';

/** `side` is the edge of the window that the panel lies along. */
const { side, least, most } = defineProps<{ side: 'left' | 'right' | 'bottom'; least: number; most: number }>();
const size = defineModel<number>({ required: true });
const emit = defineEmits<{ resized: [] }>();

const shown = computed(() => clamp(size.value, least, most));
const resize = (to: number) => (size.value = Math.round(clamp(to, least, most)));

function grab({ currentTarget, pointerId }: PointerEvent): void {
  (currentTarget as Element).setPointerCapture(pointerId);
}

function drag({ currentTarget, pointerId, clientX, clientY }: PointerEvent): void {
  if (!(currentTarget as Element).hasPointerCapture(pointerId)) return;
  resize({ left: clientX, right: innerWidth - clientX, bottom: innerHeight - clientY }[side]);
}

function nudge(event: KeyboardEvent): void {
  const arrows = { left: ['Left', 'Right'], right: ['Right', 'Left'], bottom: ['Down', 'Up'] }[side];
  const grows = arrows.findIndex((arrow) => event.key === `Arrow${arrow}`);
  if (grows < 0) return;
  event.stopPropagation();
  resize(shown.value + (grows ? 20 : -20));
  emit('resized');
}
</script>

<template>
  <div
    role="separator"
    :aria-orientation="side === 'bottom' ? 'horizontal' : 'vertical'"
    :aria-valuenow="shown"
    :aria-valuemin="least"
    :aria-valuemax="most"
    tabindex="0"
    @pointerdown="grab"
    @pointermove="drag"
    @lostpointercapture="emit('resized')"
    @keydown="nudge"
  />
</template>

<style scoped>
div {
  z-index: 3;
  flex: none;
  background: var(--border) content-box;
}
[aria-orientation='horizontal'] {
  height: 7px;
  margin: -3px 0;
  padding: 3px 0;
  cursor: row-resize;
}
[aria-orientation='vertical'] {
  width: 7px;
  margin: 0 -3px;
  padding: 0 3px;
  cursor: col-resize;
}
div:hover {
  background-color: var(--accent);
}
</style>
