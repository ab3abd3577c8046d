<script setup lang="ts">
import type { OutputTab } from '../shell/layout-store';
import type { Run } from '../run/run';
import DifferencesTable from './DifferencesTable.vue';
import MonitorsTab from './MonitorsTab.vue';
import ProfileTab from './ProfileTab.vue';
import ReferenceTable from './ReferenceTable.vue';
import StatisticsTable from './StatisticsTable.vue';
import TrustTab from './TrustTab.vue';

const { compared = undefined } = defineProps<{ tab: OutputTab; run: Run; compared?: Run }>();
</script>

<template>
  <div class="results" role="tabpanel" :aria-label="tab">
    <MonitorsTab v-if="tab === 'Monitors'" :run="run" :compared="compared" />
    <ProfileTab v-else-if="tab === 'Profile'" :run="run" :compared="compared" />
    <TrustTab v-else-if="tab === 'Trust'" :run="run" :compared="compared" />
    <DifferencesTable v-else-if="tab === 'Differences' && compared" :run="run" :compared="compared" />
    <div v-else class="tables">
      <StatisticsTable :run="run" :compared="compared" />
      <ReferenceTable :run="run" />
    </div>
  </div>
</template>

<style scoped>
.results {
  padding: 5px 10px 5px 14px;
  overflow: hidden auto;
}
.tables {
  display: grid;
  gap: 12px;
}
.results :deep(.plot-grid) {
  display: grid;
  grid-auto-rows: minmax(160px, 1fr);
  grid-template-columns: repeat(auto-fit, minmax(300px, 1fr));
  gap: 8px 20px;
}
.results :deep(.plot-bar) {
  display: flex;
  align-items: center;
  gap: 6px;
}
.results :deep(.plot-bar select) {
  flex: 0 1 150px;
}
</style>
