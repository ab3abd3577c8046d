<script setup lang="ts">
import { ChevronDown, ChevronUp } from '@lucide/vue';
import { computed } from 'vue';
import type { Model } from '../../solver/case/model';
import CheckList from '../checks/CheckList.vue';
import { useMeshStore } from '../model/mesh-store';
import { monitorSubject } from '../model/names';
import { useLayoutStore, type OutputTab } from '../shell/layout-store';
import { withKeys } from '../shell/shortcuts';
import { monitorGroups } from './monitor-groups';
import MonitorPlot from './MonitorPlot.vue';
import { isGoing } from './run';
import { useRunStore } from './run-store';
import RunLog from './RunLog.vue';
import StatisticsTable from './StatisticsTable.vue';
import SteadyValues from './SteadyValues.vue';

const { model } = defineProps<{ model: Model }>();

const runs = useRunStore();
const meshes = useMeshStore();
const layout = useLayoutStore();
const tabs = computed((): OutputTab[] =>
  (runs.shown ?? model).time === 'steady' ? ['Checks', 'Monitors', 'Log'] : ['Checks', 'Monitors', 'Statistics', 'Log'],
);
const tab = computed(() => (tabs.value.includes(layout.tab) ? layout.tab : 'Monitors'));
const findings = computed(() => [...meshes.errors, ...meshes.warnings]);
const severity = computed(() => (meshes.errors.length > 0 ? 'error' : 'warning'));
const foldLabel = computed(() => (layout.isOutputOpen ? 'Hide the output' : 'Show the output'));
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
  <section class="panel" :class="{ folded: !layout.isOutputOpen }" aria-label="Output panel">
    <header>
      <div role="tablist">
        <button
          v-for="name in tabs"
          :key="name"
          role="tab"
          :aria-selected="layout.isOutputOpen && tab === name"
          @click="layout.showOutput(name)"
        >
          {{ name }}
          <span v-if="name === 'Checks' && findings.length > 0" class="count" :class="severity">{{
            findings.length
          }}</span>
        </button>
      </div>
      <button
        v-if="!layout.isOutputOpen && findings.length > 0"
        class="first one-line"
        :class="severity"
        @click="layout.showOutput('Checks')"
      >
        {{ findings[0].cause }}
      </button>
      <button
        class="fold button quiet"
        :aria-label="foldLabel"
        :title="withKeys(foldLabel, 'toggleOutput')"
        @click="layout.isOutputOpen = !layout.isOutputOpen"
      >
        <component :is="layout.isOutputOpen ? ChevronDown : ChevronUp" />
      </button>
    </header>
    <template v-if="layout.isOutputOpen">
      <CheckList v-if="tab === 'Checks'" />
      <p v-else-if="whyEmpty || !runs.shown" class="empty muted">{{ whyEmpty }}</p>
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
    </template>
  </section>
</template>

<style scoped>
.panel {
  display: grid;
  grid-template: auto minmax(0, 1fr) / minmax(0, 1fr);
  min-height: 33px;
  background: var(--panel);
}
header {
  display: flex;
  align-items: center;
  gap: 18px;
  padding: 0 4px 0 14px;
  border-bottom: 1px solid var(--border);
}
.folded header {
  border-top: 1px solid var(--border);
  border-bottom: 0;
}
[role='tablist'] {
  display: flex;
  flex: none;
  gap: 18px;
}
.count {
  margin-left: 2px;
  padding: 1px 6px;
  border-radius: 9px;
  background: var(--wash);
  font-size: 11px;
  font-weight: 600;
}
.error {
  --wash: var(--danger-wash);
  color: var(--danger);
}
.warning {
  --wash: var(--warning-wash);
  color: var(--warning);
}
.first {
  padding-left: 18px;
  border-left: 1px solid var(--border);
  font-size: 12px;
}
.fold {
  margin-left: auto;
  color: var(--muted);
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
