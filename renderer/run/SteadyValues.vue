<script setup lang="ts">
import { computed } from 'vue';
import { displayUnit, formatReading } from '../quantities';
import { largestSize, type MonitorGroup } from './monitor-groups';
import type { Run } from './run';

const { run, group, subject } = defineProps<{ run: Run; group: MonitorGroup; subject: string }>();

const values = computed(() => group.columns.map(({ series }) => run.series[series].at(-1) ?? 0));
const unit = computed(() => displayUnit(largestSize(values.value), group.unit));
</script>

<template>
  <figure :aria-label="group.monitor" class="prose">
    <figcaption>
      <strong>{{ group.monitor }}</strong> <span class="muted">{{ subject }}</span>
    </figcaption>
    <p v-for="({ name }, index) in group.columns" :key="name">
      <span class="muted">{{ name }}</span>
      <span class="reading figures" :aria-label="name"
        >{{ formatReading(values[index] / unit.size) }} <small class="muted">{{ unit.symbol }}</small></span
      >
    </p>
  </figure>
</template>

<style scoped>
figure {
  align-self: start;
  margin-top: 6px;
  padding: 10px 14px 2px;
  border: 1px solid var(--border);
  border-radius: 8px;
}
figcaption {
  padding-bottom: 8px;
}
strong {
  font-weight: 600;
}
p {
  display: flex;
  align-items: baseline;
  justify-content: space-between;
  gap: 12px;
  padding: 7px 0;
  border-top: 1px solid var(--border);
}
.reading {
  flex: none;
  font-size: 19px;
  font-weight: 500;
}
small {
  font-size: 13px;
  font-weight: 400;
}
</style>
