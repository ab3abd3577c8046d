<script setup lang="ts">
import type { Problem } from '../../solver/case/problem';

defineProps<{ problems: Problem[] }>();

const placeOf = ({ path, line }: Problem) => [path, line && `line ${line}`].filter(Boolean).join(', ');
</script>

<template>
  <ul class="prose">
    <li v-for="(problem, index) in problems" :key="index">
      <p v-if="placeOf(problem)" class="place">{{ placeOf(problem) }}</p>
      <p>{{ problem.cause }}</p>
      <p class="muted">{{ problem.remedy }}</p>
    </li>
  </ul>
</template>

<style scoped>
ul {
  display: grid;
  gap: 10px;
  padding: 0;
  list-style: none;
}
.place {
  color: var(--danger);
  font-size: 12px;
  font-weight: 500;
}
</style>
