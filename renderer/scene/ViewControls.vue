<script setup lang="ts">
import { Grid3x3, Maximize } from '@lucide/vue';
import { computed } from 'vue';
import { useMeshStore } from '../model/mesh-store';
import { describeTime } from '../run/run';
import { useRunStore } from '../run/run-store';
import SketchTools from '../sketch/SketchTools.vue';
import { fields } from './fields';
import { useViewStore } from './view-store';

const view = useViewStore();
const runs = useRunStore();
const meshes = useMeshStore();

const caption = computed(() => {
  const run = runs.shown;
  if (!view.field || !run?.latest) return meshes.isMeshing ? 'Meshing…' : '';
  return run.time === 'steady' ? 'Steady state' : describeTime(run, run.latest.time);
});
</script>

<template>
  <div class="controls">
    <div class="modes" role="group" aria-label="Show">
      <button class="button quiet" :aria-pressed="view.mode === 'sketch'" @click="view.show('sketch')">Sketch</button>
      <button class="button quiet" :aria-pressed="view.mode === 'mesh'" @click="view.show('mesh')">Mesh</button>
      <button
        v-for="({ label }, name) in fields"
        :key="name"
        class="button quiet"
        :aria-pressed="view.mode === name"
        :disabled="!runs.shown?.latest"
        @click="view.show(name)"
      >
        {{ label }}
      </button>
    </div>
    <SketchTools v-if="view.mode === 'sketch'" />
    <template v-else>
      <span class="muted figures">{{ caption }}</span>
      <button
        class="button quiet"
        title="Mesh edges"
        aria-label="Mesh edges"
        :aria-pressed="view.showsEdges"
        @click="view.toggleEdges"
      >
        <Grid3x3 />
      </button>
    </template>
    <button class="button quiet" title="Fit to view (F). Scroll to zoom." aria-label="Fit to view" @click="view.fit">
      <Maximize />
    </button>
  </div>
</template>

<style scoped>
.controls,
.modes {
  display: flex;
  align-items: center;
  gap: 2px;
}
.controls {
  flex-wrap: wrap;
  padding: 4px 6px;
  border-bottom: 1px solid var(--border);
  background: var(--panel);
}
.modes {
  margin-right: auto;
}
.controls :deep(.button) {
  height: 26px;
}
.modes .button {
  padding: 0 9px;
}
span {
  padding: 0 8px;
}
</style>
