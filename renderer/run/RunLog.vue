<script setup lang="ts">
import type { Run } from './run';

defineProps<{ run: Run }>();
</script>

<template>
  <div class="log prose" role="log">
    <div class="lines">
      <p v-for="({ level, text }, index) in run.log" :key="index" :class="level">{{ text }}</p>
    </div>
  </div>
</template>

<style scoped>
/* A reversed column stays scrolled to its end as lines are added. */
.log {
  display: flex;
  flex-direction: column-reverse;
  padding: 8px 14px;
  overflow: auto;
}
.lines {
  flex: 1;
}
p {
  padding: 1px 0;
  white-space: pre-wrap;
}
.warning {
  color: var(--warning);
}
.error {
  color: var(--danger);
}
</style>
