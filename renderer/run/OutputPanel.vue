<script setup lang="ts">
import { ChevronDown, ChevronUp } from '@lucide/vue';
import { computed } from 'vue';
import type { Model } from '../../solver/case/model';
import CheckList from '../checks/CheckList.vue';
import { useMeshStore } from '../model/mesh-store';
import MonitorTools from '../plots/MonitorTools.vue';
import RunResults from '../plots/RunResults.vue';
import { useMarkers } from '../plots/use-markers';
import { useLayoutStore, type OutputTab } from '../shell/layout-store';
import { withKeys } from '../shell/shortcuts';
import { isGoing } from './run';
import { useRunStore } from './run-store';
import RunLog from './RunLog.vue';

const { model } = defineProps<{ model: Model }>();

const runs = useRunStore();
const meshes = useMeshStore();
const layout = useLayoutStore();
const tabs = computed(() => {
  const offered: Record<OutputTab, unknown> = {
    Checks: true,
    Monitors: true,
    Statistics: (runs.shown ?? model).time !== 'steady',
    Profile: runs.shown,
    Trust: runs.shown,
    Differences: runs.compared,
    Log: true,
  };
  return (Object.keys(offered) as OutputTab[]).filter((name) => offered[name]);
});
const tab = computed(() => (tabs.value.includes(layout.tab) ? layout.tab : 'Monitors'));
const findings = computed(() => [...meshes.errors, ...meshes.warnings]);
const severity = computed(() => (meshes.errors.length > 0 ? 'error' : 'warning'));
const foldLabel = computed(() => (layout.isOutputOpen ? 'Hide the output' : 'Show the output'));

const whyEmpty = computed(() => {
  const run = runs.shown;
  if (!run) return 'Press Run to solve the case. Its results appear here as they come.';
  if (!['Monitors', 'Statistics'].includes(tab.value) || run.series[0]?.length || run.results?.frames.length)
    return null;
  if (isGoing(run)) return 'Waiting for the first values…';
  return run.unreadable ?? (run.isHere || run.results ? 'The run ended before it had any values.' : 'Reading…');
});

function stepTab({ currentTarget }: KeyboardEvent, from: number, by: number): void {
  const index = (from + by + tabs.value.length) % tabs.value.length;
  layout.showOutput(tabs.value[index]);
  (currentTarget as Element).parentElement?.querySelectorAll('button')[index].focus();
}

useMarkers(() => layout.isOutputOpen && tab.value === 'Profile');
</script>

<template>
  <section class="panel" :class="{ folded: !layout.isOutputOpen }" aria-label="Output panel">
    <header>
      <div role="tablist">
        <button
          v-for="(name, index) in tabs"
          :key="name"
          role="tab"
          :aria-selected="layout.isOutputOpen && tab === name"
          @click="layout.showOutput(name)"
          @keydown.left="stepTab($event, index, -1)"
          @keydown.right="stepTab($event, index, 1)"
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
      <div class="tools">
        <MonitorTools v-if="layout.isOutputOpen && tab === 'Monitors' && runs.shown && !whyEmpty" :run="runs.shown" />
        <button
          class="fold button quiet"
          :aria-label="foldLabel"
          :title="withKeys(foldLabel, 'toggleOutput')"
          @click="layout.isOutputOpen = !layout.isOutputOpen"
        >
          <component :is="layout.isOutputOpen ? ChevronDown : ChevronUp" />
        </button>
      </div>
    </header>
    <template v-if="layout.isOutputOpen">
      <CheckList v-if="tab === 'Checks'" />
      <p v-else-if="whyEmpty || !runs.shown" class="empty muted">{{ whyEmpty }}</p>
      <RunLog v-else-if="tab === 'Log'" :run="runs.shown" />
      <RunResults v-else :key="tab" :tab="tab" :run="runs.shown" :compared="runs.compared" />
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
  gap: 16px;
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
.tools {
  display: flex;
  align-items: center;
  gap: 2px;
  margin-left: auto;
}
.fold {
  color: var(--muted);
}
.empty {
  place-self: center;
}
</style>
