<script setup lang="ts">
import { computed } from 'vue';
import type { Model } from '../../solver/case/model';
import { useMeshStore } from '../model/mesh-store';
import { capitalised } from '../model/names';
import { useSelectionStore } from '../model/selection-store';
import { describeTime } from '../run/run';
import { useRunStore } from '../run/run-store';
import ProblemList from '../widgets/ProblemList.vue';
import ColourBar from './ColourBar.vue';
import { highlightOf } from './highlight';
import { fieldPicture, meshPicture } from './picture';
import SceneCanvas from './SceneCanvas.vue';
import { surfaceOfMesh } from './surface';
import { hasWebGl } from './use-stage';
import { useViewStore } from './view-store';
import ViewControls from './ViewControls.vue';

const { model } = defineProps<{ model: Model }>();

const view = useViewStore();
const meshes = useMeshStore();
const runs = useRunStore();
const selection = useSelectionStore();
const canDraw = hasWebGl();

const picture = computed(() => {
  const latest = view.field && runs.shown?.latest;
  if (view.field && latest) return fieldPicture(latest.frame, view.field);
  return meshes.mesh && meshPicture(surfaceOfMesh(meshes.mesh, model.materials));
});
const highlight = computed(() => (meshes.mesh && !view.field ? highlightOf(selection.item, model, meshes.mesh) : null));

const caption = computed(() => {
  const run = runs.shown;
  if (!view.field || !run?.latest) return meshes.isMeshing ? 'Meshing…' : '';
  return run.time === 'steady' ? 'Steady state' : describeTime(run, run.latest.time);
});
</script>

<template>
  <section class="scene" aria-label="View">
    <template v-if="canDraw">
      <SceneCanvas :picture="picture" :highlight="highlight" />
      <ViewControls>{{ caption }}</ViewControls>
      <div v-if="picture" class="overlay legends">
        <span v-for="(_, phase) in picture.plain" :key="phase" class="phase muted">
          <i :style="{ background: `var(--${picture.coloured ? 'idle-' : ''}${phase})` }" />{{ capitalised(phase) }}
        </span>
        <ColourBar v-if="picture.coloured" :field="picture.coloured.field" :range="picture.coloured.range" />
      </div>
    </template>
    <div v-if="meshes.problems.length > 0 && !view.field" class="message" role="alert">
      <h2>The case cannot be meshed</h2>
      <ProblemList :problems="meshes.problems" />
    </div>
    <div v-else-if="!canDraw" class="message">
      <h2>The mesh and fields cannot be drawn</h2>
      <p class="muted">
        WebGL 2 is not available; a newer graphics driver may bring it. Editing, runs and plots all work, and ParaView
        opens a run’s results.pvd.
      </p>
    </div>
  </section>
</template>

<style scoped>
.scene {
  position: relative;
  display: grid;
  place-items: center;
  overflow: hidden;
}
.legends {
  right: 10px;
  bottom: 8px;
  display: flex;
  align-items: center;
  gap: 16px;
  min-height: 31px;
  padding: 4px 10px 1px;
  font-size: 12px;
  pointer-events: none;
}
.phase {
  display: flex;
  align-items: center;
  gap: 6px;
}
i {
  width: 11px;
  height: 11px;
  border: 1px solid var(--outline);
  border-radius: 2px;
}
.message {
  position: absolute;
  display: grid;
  gap: 6px;
  max-width: 480px;
  max-height: calc(100% - 90px);
  padding: 14px 16px;
  overflow: auto;
  border: 1px solid var(--border);
  border-radius: 8px;
  background: var(--panel);
}
</style>
