import { defineStore } from 'pinia';
import { computed, ref, watch } from 'vue';
import { followJob } from '../bridge/jobs';
import { request } from '../bridge/request';
import { useCaseStore } from '../model/case-store';
import { useSelectionStore } from '../model/selection-store';
import { applyEnd, applyEvent, isGoing, newRun, type Run } from './run';

/** The runs of the open case. */
export const useRunStore = defineStore('runs', () => {
  const cases = useCaseStore();
  const selection = useSelectionStore();
  const all = ref<Run[]>([]);
  const shownIndex = ref(0);
  /** The run in the view and the plots: the one that was last selected. */
  const shown = computed(() => all.value.at(shownIndex.value));
  const active = computed(() => all.value.find(isGoing));
  const canResume = computed(() => !active.value && shown.value?.mayResume === true);

  async function follow(run: Run, begin: (job: number) => Promise<unknown>): Promise<void> {
    selection.item = { kind: 'run', index: all.value.indexOf(run) };
    applyEnd(run, await followJob(begin, (event) => applyEvent(run, event)));
  }

  async function start(): Promise<void> {
    const { current } = cases;
    if (!current) return;
    const count = all.value.push(newRun(`Run ${all.value.length + 1}`, current));
    const run = all.value[count - 1];
    await follow(run, async (job) => {
      run.folder = await request('startRun', { job, file: current.file.id, text: current.text });
    });
  }

  async function resume(): Promise<void> {
    const run = shown.value;
    if (!run?.folder) return;
    const folder = run.folder.id;
    Object.assign(run, { status: 'running', stage: 'starting', summary: null, problems: [] } satisfies Partial<Run>);
    await follow(run, (job) => request('resumeRun', { job, folder }));
  }

  async function stop(): Promise<void> {
    if (!active.value) return;
    active.value.status = 'stopping';
    await request('stopRun', {});
  }

  watch(
    () => selection.item,
    ({ kind, index }) => kind === 'run' && (shownIndex.value = index),
    { flush: 'sync' },
  );
  watch(
    () => cases.openings,
    () => {
      void stop();
      all.value = [];
    },
    { flush: 'sync' },
  );

  return { all, shown, active, canResume, start, resume, stop };
});
