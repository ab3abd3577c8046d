<script setup lang="ts">
import { computed, onUnmounted, watch } from 'vue';
import type { Model } from '../../solver/case/model';
import { useMeshStore } from '../model/mesh-store';
import { capitalised } from '../model/names';
import { useRunStore } from '../run/run-store';
import ProblemList from '../widgets/ProblemList.vue';
import ColourBar from './ColourBar.vue';
import { fieldPicture, meshPicture } from './picture';
import SceneCanvas from './SceneCanvas.vue';
import { surfaceOfMesh } from './surface';
import { hasWebGl } from './use-stage';
import { useViewStore } from './view-store';
import { useViewportStore } from './viewport-store';

const { model } = defineProps<{ model: Model }>();

const view = useViewStore();
const meshes = useMeshStore();
const runs = useRunStore();
const viewports = useViewportStore();
const canDraw = hasWebGl();

const picture = computed(() => {
  if (view.mode === 'sketch') return null;
  const latest = view.field && runs.shown?.latest;
  if (view.field && latest) return fieldPicture(latest.frame, view.field);
  return meshes.mesh && meshPicture(surfaceOfMesh(meshes.mesh, model.materials));
});
watch(() => (view.field ? (picture.value?.surface ?? null) : null), viewports.sweep, { immediate: true });
onUnmounted(() => viewports.sweep(null));
</script>

<template>
  <div class="picture">
    <template v-if="canDraw">
      <SceneCanvas :picture="picture" />
      <div v-if="picture" class="overlay legends">
        <span v-for="(_, phase) in picture.plain" :key="phase" class="phase muted">
          <i :style="{ background: `var(--${picture.coloured ? 'idle-' : ''}${phase})` }" />{{ capitalised(phase) }}
        </span>
        <ColourBar v-if="picture.coloured" :field="picture.coloured.field" :range="picture.coloured.range" />
      </div>
    </template>
    <div v-if="meshes.errors.length > 0 && !picture" class="message" role="alert">
      <h2>The case cannot be meshed</h2>
      <ProblemList :problems="meshes.errors" />
    </div>
    <div v-else-if="!canDraw" class="message">
      <h2>The mesh and fields cannot be drawn</h2>
      <p class="muted">
        WebGL 2 is not available; a newer graphics driver may bring it. Editing, runs and plots all work, and ParaView
        opens a run’s results.pvd.
      </p>
    </div>
    <p v-else-if="!picture && !meshes.isBusy" class="muted">There is no mesh yet.</p>
  </div>
</template>

<style scoped>
.picture {
  position: absolute;
  inset: 0;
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
