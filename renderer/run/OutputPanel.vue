<script setup lang="ts">
import { computed, ref } from 'vue';
import type { Model } from '../../solver/case/model';
import { monitorSubject } from '../model/names';
import { monitorGroups } from './monitor-groups';
import MonitorPlot from './MonitorPlot.vue';
import { isGoing } from './run';
import { useRunStore } from './run-store';
import RunLog from './RunLog.vue';
import StatisticsTable from './StatisticsTable.vue';
import SteadyValues from './SteadyValues.vue';

const { model } = defineProps<{ model: Model }>();

const runs = useRunStore();
const tabs = computed(() => (model.time === 'steady' ? ['Monitors', 'Log'] : ['Monitors', 'Statistics', 'Log']));
const tab = ref('Monitors');
const groups = computed(() => (runs.shown ? monitorGroups(runs.shown) : []));

function subjectOf(name: string): string {
  const monitor = model.monitors.find((each) => each.name === name);
  return monitor ? monitorSubject(monitor) : '';
}

const whyEmpty = computed(() => {
  const run = runs.shown;
  if (!run) return 'Press Run to solve the case. Its results appear here as they come.';
  if (tab.value === 'Log') return null;
  if (model.monitors.length === 0) return 'This case has no monitors.';
  if (!run.series[0]?.length)
    return isGoing(run) ? 'Waiting for the first values…' : 'The run ended before it had any values.';
  return tab.value === 'Statistics' && !run.summary ? 'Statistics appear when the run finishes or is stopped.' : null;
});
</script>

<template>
  <section class="panel" aria-label="Output">
    <div role="tablist">
      <button v-for="name in tabs" :key="name" role="tab" :aria-selected="tab === name" @click="tab = name">
        {{ name }}
      </button>
    </div>
    <p v-if="whyEmpty || !runs.shown" class="empty muted">{{ whyEmpty }}</p>
    <RunLog v-else-if="tab === 'Log'" :run="runs.shown" />
    <StatisticsTable v-else-if="tab === 'Statistics'" :run="runs.shown" />
    <div v-else :key="runs.shown.name" class="monitors">
      <component
        :is="runs.shown.time === 'steady' ? SteadyValues : MonitorPlot"
        v-for="group in groups"
        :key="group.columns[0].name"
        :run="runs.shown"
        :group="group"
        :subject="subjectOf(group.monitor)"
      />
    </div>
  </section>
</template>

<style scoped>
.panel {
  display: grid;
  grid-template: auto minmax(0, 1fr) / minmax(0, 1fr);
  background: var(--panel);
}
[role='tablist'] {
  display: flex;
  gap: 18px;
  padding: 0 14px;
  border-bottom: 1px solid var(--border);
}
[role='tab'] {
  height: 32px;
  margin-bottom: -1px;
  border-bottom: 2px solid transparent;
  color: var(--muted);
  font-weight: 500;
}
[aria-selected='true'] {
  border-color: var(--accent);
  color: var(--text);
}
.empty {
  place-self: center;
}
.monitors {
  display: grid;
  grid-auto-rows: minmax(160px, 1fr);
  grid-template-columns: repeat(auto-fit, minmax(300px, 1fr));
  gap: 8px 20px;
  padding: 8px 14px 4px;
  overflow: hidden auto;
}
</style>
