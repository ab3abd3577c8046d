<script setup lang="ts">
import { computed } from 'vue';
import { compareWithReference } from '../../solver/results/comparison';
import { csvLines } from '../../solver/results/csv';
import { displayUnit, formatFigure, formatReading } from '../../solver/results/quantities';
import { capitalised } from '../model/names';
import { saveExport } from '../run/exports';
import type { Run } from '../run/run';
import DataTable from './DataTable.vue';

const { run } = defineProps<{ run: Run }>();

const compared = computed(() =>
  (run.results ? compareWithReference(run.results) : []).map((row) => ({
    ...row,
    name: row.statistic === 'last' ? row.column : `${row.column} ${row.statistic}`,
    unit: row.statistic === 'frequency' ? 'Hz' : (run.columns.find(({ name }) => name === row.column)?.unit ?? ''),
    // A run that has not finished has missed nothing yet.
    verdict: run.status === 'finished' ? row.verdict : 'not judged',
  })),
);
const rows = computed(() =>
  compared.value.map(({ name, unit, reference, found, difference, tolerance, verdict }) => {
    const { symbol, size } = displayUnit(reference, unit);
    const cells = [
      formatFigure(reference / size, 6),
      found === null ? '–' : formatReading(found / size),
      difference === null ? '–' : `${difference < 0 ? '−' : '+'}${Math.abs(100 * difference).toFixed(2)} %`,
      tolerance === undefined ? '–' : `${formatFigure(100 * tolerance)} %`,
      capitalised(verdict),
    ];
    return {
      name,
      unit: symbol,
      cells,
      tone: ({ pass: 'good', miss: 'poor', 'not judged': undefined } as const)[verdict],
    };
  }),
);

function exportTable(): void {
  const heading = ['Quantity', 'Unit', 'Reference', 'This run', 'Difference (%)', 'Tolerance (%)', 'Verdict'];
  const lines = compared.value.map(({ name, unit, reference, found, difference, tolerance, verdict }) => [
    ...[name, unit, reference, found ?? NaN],
    ...[100 * (difference ?? NaN), 100 * (tolerance ?? NaN), verdict],
  ]);
  void saveExport('reference', 'csv', csvLines([heading, ...lines]));
}
</script>

<template>
  <DataTable
    v-if="rows.length > 0"
    label="Reference values"
    :headings="['Quantity', 'Reference', 'This run', 'Difference', 'Tolerance', 'Verdict']"
    :rows="rows"
    @export="exportTable"
  >
    Reference: {{ run.results?.reference?.source }}
  </DataTable>
</template>
