<script setup lang="ts">
import type { Problem } from '../../solver/case/problem';
import ProblemList from './ProblemList.vue';

defineProps<{ problems: Problem[] }>();
</script>

<template>
  <ProblemList v-if="problems.length > 0" class="refusal" role="alert" :problems="problems.slice(0, 2)" />
</template>

<style scoped>
.refusal {
  order: 1;
  grid-column: 1 / -1;
  padding: 6px 8px;
  border-radius: 5px;
  background: var(--danger-wash);
  font-size: 12px;
}
</style>
