<script setup lang="ts">
import { ref, useTemplateRef, watchEffect } from 'vue';
import type { Model } from '../../solver/case/model';
import SketchView from '../sketch/SketchView.vue';
import MeshView from './MeshView.vue';
import { useNavigation } from './use-navigation';
import { useViewStore } from './view-store';
import ViewControls from './ViewControls.vue';

defineProps<{ model: Model }>();

const view = useViewStore();
useNavigation(useTemplateRef<HTMLElement>('page'));

// WebGL starts only when it is first needed, and is then kept, since starting it is slow.
const needsWebGl = ref(false);
watchEffect(() => (needsWebGl.value ||= view.mode !== 'sketch'));
</script>

<template>
  <section class="scene" aria-label="View">
    <ViewControls />
    <div ref="page" class="page">
      <MeshView v-if="needsWebGl" v-show="view.mode !== 'sketch'" :model="model" />
      <SketchView v-if="view.mode === 'sketch'" />
    </div>
  </section>
</template>

<style scoped>
.scene {
  position: relative;
  display: grid;
  grid-template: auto minmax(0, 1fr) / minmax(0, 1fr);
}
.page {
  position: relative;
  overflow: hidden;
}
</style>
