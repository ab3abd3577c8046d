<script setup lang="ts">
import { computed } from 'vue';
import { displayUnit, formatReading } from '../quantities';
import { largestSize } from './monitor-groups';
import type { Run } from './run';

const { run } = defineProps<{ run: Run }>();

const headings = ['Last', 'Minimum', 'Maximum', 'Mean', 'Amplitude', 'Frequency, Hz'];
const figure = (value: number | null, size: number) => (value === null ? '–' : formatReading(value / size));

const rows = computed(() =>
  run.columns.flatMap(({ name, unit }) => {
    const statistics = run.summary?.monitors[name];
    if (!statistics) return [];
    const { last, min, max, mean, amplitude, frequency } = statistics;
    const { symbol, size } = displayUnit(largestSize([min, max]), unit);
    return [
      {
        name,
        symbol,
        cells: [...[last, min, max, mean, amplitude].map((value) => figure(value, size)), figure(frequency, 1)],
      },
    ];
  }),
);
</script>

<template>
  <div class="statistics">
    <table class="figures">
      <thead class="muted">
        <tr>
          <th>Monitor</th>
          <th v-for="heading in headings" :key="heading">{{ heading }}</th>
        </tr>
      </thead>
      <tbody>
        <tr v-for="{ name, symbol, cells } in rows" :key="name">
          <th scope="row">
            {{ name }}<span class="muted">, {{ symbol }}</span>
          </th>
          <td v-for="(cell, index) in cells" :key="index">{{ cell }}</td>
        </tr>
      </tbody>
    </table>
    <p class="muted">Mean, amplitude and frequency are over the last whole period, where the signal is periodic.</p>
  </div>
</template>

<style scoped>
.statistics {
  padding: 4px 14px 10px;
  overflow: auto;
  user-select: text;
}
table {
  width: 100%;
  border-collapse: collapse;
}
th,
td {
  padding: 5px 0 5px 12px;
  border-bottom: 1px solid var(--border);
  text-align: right;
}
th {
  font-weight: 500;
}
th:first-child {
  padding-left: 0;
  text-align: left;
}
thead,
p {
  font-size: 12px;
}
p {
  margin-top: 8px;
}
</style>
