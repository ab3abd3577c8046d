<script setup lang="ts">
import { watchThrottled } from '@vueuse/core';
import { computed, shallowRef } from 'vue';
import { csvLines } from '../../solver/results/csv';
import { displayUnit, formatQuantity, formatReading } from '../../solver/results/quantities';
import { saveExport } from '../run/exports';
import type { Run } from '../run/run';
import DataTable from './DataTable.vue';
import { usePlotStore } from './plot-store';
import { useProbeStore } from './probe-store';
import { largestSize } from './signals';
import { statisticsRows, type StatisticsRow } from './statistics-rows';

const { run, compared = undefined } = defineProps<{ run: Run; compared?: Run }>();

const plots = usePlotStore();
const probes = useProbeStore();
const headings = ['Last', 'Minimum', 'Maximum', 'Mean', 'Amplitude'];
const valuesOf = ({ last, min, max, mean, amplitude }: StatisticsRow) => [last, min, max, mean, amplitude];
const figure = (value: number | null, size: number) => (value === null ? '–' : formatReading(value / size));

const found = shallowRef<StatisticsRow[]>([]);
// Finding a period is too slow to repeat at every step of a live run.
watchThrottled(
  () => [run, compared].map((each) => each && [each.summary, probes.groupsOf(each), plots.zoom]),
  () => {
    const [own, others] = [run, compared].map((each) =>
      each ? statisticsRows(each, probes.groupsOf(each), plots.zoom) : [],
    );
    found.value = own.flatMap((row) => [
      row,
      ...others
        .filter(({ name }) => name === row.name)
        .map((other) => ({ ...other, name: `${other.name}, ${compared?.name}` })),
    ]);
  },
  { throttle: 500, immediate: true },
);

const rows = computed(() =>
  found.value.map((row) => {
    const { symbol, size } = displayUnit(largestSize([row.min, row.max]), row.unit);
    return {
      name: row.name,
      unit: symbol,
      cells: [...valuesOf(row).map((value) => figure(value, size)), figure(row.frequency, 1)],
    };
  }),
);

function exportTable(): void {
  const lines = found.value.map((row) => [
    row.name,
    row.unit,
    ...[...valuesOf(row), row.frequency].map((value) => value ?? NaN),
  ]);
  void saveExport('statistics', 'csv', csvLines([['Monitor', 'Unit', ...headings, 'Frequency (Hz)'], ...lines]));
}
</script>

<template>
  <DataTable
    label="Statistics"
    :headings="['Monitor', ...headings, 'Frequency, Hz']"
    :rows="rows"
    @export="exportTable"
  >
    <template v-if="plots.zoom">
      <strong>From {{ plots.zoom.map((time) => formatQuantity(time, 's', 4)).join(' to ') }}, as zoomed.</strong>
    </template>
    Mean, amplitude and frequency are of the last whole period, if there is one.
  </DataTable>
</template>

<style scoped>
strong {
  color: var(--text);
  font-weight: 500;
}
</style>
