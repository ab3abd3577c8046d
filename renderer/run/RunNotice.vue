<script setup lang="ts">
import { CircleAlert } from '@lucide/vue';
import ProblemList from '../widgets/ProblemList.vue';
import { statusNames, type Run } from './run';

defineProps<{ run: Run }>();
</script>

<template>
  <div v-if="run.problems.length > 0" class="notice" role="alert">
    <h2><CircleAlert />{{ run.name }} {{ statusNames[run.status].toLowerCase() }}</h2>
    <ProblemList :problems="run.problems" />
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
</style>
