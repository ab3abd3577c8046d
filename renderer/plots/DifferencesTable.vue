<script setup lang="ts">
import { computed } from 'vue';
import { csvLines } from '../../solver/results/csv';
import { differences } from '../../solver/results/differences';
import { saveExport } from '../run/exports';
import type { Run } from '../run/run';
import DataTable from './DataTable.vue';

const { run, compared } = defineProps<{ run: Run; compared: Run }>();

const inputsOf = ({ document, results }: Run) => ({ document, tableFiles: results?.tableFiles });
const headings = computed(() => ['Input', run.name, compared.name]);
const rows = computed(() =>
  differences(inputsOf(run), inputsOf(compared)).map(({ input, first, second }) => ({
    name: input,
    cells: [first, second],
  })),
);
const exportTable = () =>
  saveExport(
    'differences',
    'csv',
    csvLines([headings.value, ...rows.value.map(({ name, cells }) => [name, ...cells])]),
  );
</script>

<template>
  <DataTable
    v-if="rows.length > 0"
    label="Differences"
    is-text
    :headings="headings"
    :rows="rows"
    @export="exportTable"
  />
  <p v-else class="muted">The two runs have the same inputs.</p>
</template>
