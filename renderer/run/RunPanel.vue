<script setup lang="ts">
import { computed } from 'vue';
import type { OpenCase } from '../model/case-store';
import ViewerPanel from '../results/ViewerPanel.vue';
import { useLayoutStore } from '../shell/layout-store';
import type { Run } from './run';
import RunProperties from './RunProperties.vue';

const { run } = defineProps<{ run: Run; opened: OpenCase }>();

const layout = useLayoutStore();
/** A run whose folder is yet to be read most likely has one. */
const hasFrame = computed(() => run.latest !== null || (run.results ? run.results.frames.length > 0 : !run.isHere));
const tab = computed(() => (hasFrame.value ? layout.runTab : 'Run'));
</script>

<template>
  <div role="tablist" aria-label="Run panels">
    <button
      v-for="name in ['View', 'Run'] as const"
      :key="name"
      role="tab"
      :aria-selected="tab === name"
      :disabled="name === 'View' && !hasFrame"
      @click="layout.runTab = name"
    >
      {{ name }}
    </button>
  </div>
  <ViewerPanel v-if="tab === 'View'" />
  <RunProperties v-else :run="run" :opened="opened" />
</template>

<style scoped>
[role='tablist'] {
  position: sticky;
  top: 0;
  z-index: 1;
  display: flex;
  gap: 18px;
  padding: 0 14px;
  border-bottom: 1px solid var(--border);
  background: var(--panel);
}
</style>
