<script setup lang="ts">
import { CircleAlert, TriangleAlert } from '@lucide/vue';
import { computed } from 'vue';
import ProblemList from '../widgets/ProblemList.vue';
import { statusNames, type Run } from './run';

const { run } = defineProps<{ run: Run }>();

const damage = computed(() => (run.unreadable ? [run.unreadable] : (run.results?.damage ?? [])));
</script>

<template>
  <div v-if="run.problems.length > 0" class="notice" role="alert">
    <h2><CircleAlert />{{ run.name }} {{ statusNames[run.status].toLowerCase() }}</h2>
    <ProblemList :problems="run.problems" />
  </div>
  <div v-if="damage.length > 0" class="notice damage" role="alert">
    <h2><TriangleAlert />Some results cannot be read</h2>
    <p class="prose">{{ damage.join(' ') }}</p>
  </div>
</template>

<style scoped>
.notice {
  display: flex;
  flex: none;
  align-items: start;
  gap: 16px;
  max-height: 25%;
  padding: 10px 14px;
  overflow: auto;
  border-bottom: 1px solid var(--border);
  background: var(--danger-wash);
}
h2 {
  display: flex;
  flex: none;
  align-items: center;
  gap: 6px;
  color: var(--danger);
}
.damage {
  background: var(--warning-wash);
}
.damage h2 {
  color: var(--warning);
}
</style>
