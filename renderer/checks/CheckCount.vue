<script setup lang="ts">
import { CircleAlert, CircleCheck, TriangleAlert } from '@lucide/vue';
import { computed } from 'vue';
import { useMeshStore } from '../model/mesh-store';
import { countOf } from '../shell/count-of';
import { useLayoutStore } from '../shell/layout-store';
import { withKeys } from '../shell/shortcuts';

const meshes = useMeshStore();
const layout = useLayoutStore();

const counts = computed(() =>
  [
    { kind: 'error', icon: CircleAlert, count: meshes.errors.length },
    { kind: 'warning', icon: TriangleAlert, count: meshes.warnings.length },
  ].filter(({ count }) => count > 0),
);
</script>

<template>
  <button
    v-if="meshes.stage !== 'blank'"
    class="button quiet figures"
    :aria-busy="meshes.isBusy"
    :title="withKeys('Show the checks of the set-up', 'showChecks')"
    @click="layout.showOutput('Checks')"
  >
    <span v-for="{ kind, icon, count } in counts" :key="kind" :class="kind"
      ><component :is="icon" />{{ countOf(count, kind) }}</span
    >
    <template v-if="counts.length === 0">
      <span v-if="meshes.stage === 'checked'" class="muted"><CircleCheck class="good" />Set-up OK</span>
      <span v-else class="muted">{{ meshes.isBusy ? 'Checking…' : 'Not checked' }}</span>
    </template>
  </button>
</template>

<style scoped>
button.button {
  gap: 12px;
  font-weight: 400;
}
[aria-busy='true'] {
  opacity: 0.7;
}
span {
  display: flex;
  align-items: center;
  gap: 5px;
}
.error {
  color: var(--danger);
}
.warning {
  color: var(--warning);
}
.good {
  color: var(--good);
}
</style>
