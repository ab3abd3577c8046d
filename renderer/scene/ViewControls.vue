<script setup lang="ts">
import { Grid3x3, Maximize } from '@lucide/vue';
import { useRunStore } from '../run/run-store';
import { fields } from './fields';
import { useViewStore } from './view-store';

const view = useViewStore();
const runs = useRunStore();
</script>

<template>
  <div class="overlay subjects" role="group" aria-label="Show">
    <button class="button quiet" :aria-pressed="view.field === null" @click="view.show(null)">Model</button>
    <button
      v-for="({ label }, name) in fields"
      :key="name"
      class="button quiet"
      :aria-pressed="view.field === name"
      :disabled="!runs.shown?.latest"
      @click="view.show(name)"
    >
      {{ label }}
    </button>
  </div>
  <div class="overlay tools">
    <span class="muted figures"><slot /></span>
    <button
      class="button quiet"
      title="Mesh edges"
      aria-label="Mesh edges"
      :aria-pressed="view.showsEdges"
      @click="view.toggleEdges"
    >
      <Grid3x3 />
    </button>
    <button
      class="button quiet"
      title="Fit to view. Drag to pan, scroll to zoom."
      aria-label="Fit to view"
      @click="view.fit"
    >
      <Maximize />
    </button>
  </div>
</template>

<style scoped>
.subjects,
.tools {
  top: 8px;
  display: flex;
  align-items: center;
  gap: 2px;
  padding: 2px;
  border: 1px solid var(--border);
  background: var(--panel);
}
.subjects {
  left: 10px;
}
.tools {
  right: 10px;
}
.button {
  height: 26px;
}
.subjects .button {
  padding: 0 10px;
}
span:not(:empty) {
  padding: 0 8px;
}
</style>
