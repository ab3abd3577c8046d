<script setup lang="ts">
import { AudioLines, Download, Plus } from '@lucide/vue';
import { csvLines } from '../../solver/results/csv';
import { saveExport } from '../run/exports';
import type { Run } from '../run/run';
import IconButton from '../widgets/IconButton.vue';
import { usePlotStore } from './plot-store';
import { useProbeStore } from './probe-store';

const { run } = defineProps<{ run: Run }>();

const plots = usePlotStore();
const probes = useProbeStore();

function exportValues(): void {
  const rows = probes
    .groupsOf(run)
    .flatMap(({ traces, unit }) => traces.map(({ name, values }) => [name, unit, values.at(-1) ?? NaN]));
  void saveExport('values', 'csv', csvLines([['Monitor', 'Unit', 'Value'], ...rows]));
}
</script>

<template>
  <IconButton v-if="run.time === 'steady'" label="Export values as CSV" :icon="Download" @click="exportValues" />
  <button
    v-else
    class="button quiet small"
    title="Over the zoomed times, or else the second half of the run"
    :aria-pressed="plots.showsSpectra"
    @click="plots.showsSpectra = !plots.showsSpectra"
  >
    <AudioLines />Spectrum
  </button>
  <button
    class="button quiet small"
    aria-label="Add a probe"
    :aria-expanded="plots.isAddingProbe"
    @click="plots.isAddingProbe = !plots.isAddingProbe"
  >
    <Plus />Probe
  </button>
</template>
