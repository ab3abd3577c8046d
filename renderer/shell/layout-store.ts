import { defineStore } from 'pinia';
import { reactive, ref, watch } from 'vue';
import { request } from '../bridge/request';
import { useCaseStore } from '../model/case-store';
import { useRunStore } from '../run/run-store';

export type OutputTab = 'Checks' | 'Monitors' | 'Statistics' | 'Profile' | 'Trust' | 'Differences' | 'Log';

/** The sizes of the panels, in pixels, and what the output panel shows. */
export const useLayoutStore = defineStore('layout', () => {
  const cases = useCaseStore();
  const runs = useRunStore();
  const sizes = reactive({ tree: 230, properties: 310, output: 240 });
  const tab = ref<OutputTab>('Checks');
  const runTab = ref<'View' | 'Run'>('View');
  /** It starts folded, which leaves the room to the sketch until there is something to plot. */
  const isOutputOpen = ref(false);

  function showOutput(name: OutputTab): void {
    [tab.value, isOutputOpen.value] = [name, true];
  }

  watch(
    () => cases.openings,
    () => ([tab.value, runTab.value, isOutputOpen.value] = ['Checks', 'View', false]),
    { flush: 'sync' },
  );
  const showRun = () => showOutput(tab.value === 'Checks' ? 'Monitors' : tab.value);
  watch(
    () => runs.active,
    (run) => run && showRun(),
  );
  watch(
    () => runs.shown,
    (run, before) => run && (!before || !runs.all.includes(before)) && showRun(),
  );

  return {
    sizes,
    tab,
    runTab,
    isOutputOpen,
    showOutput,
    restore: async () => void Object.assign(sizes, await request('readLayout', {})),
    remember: () => request('saveLayout', { ...sizes }),
  };
});
