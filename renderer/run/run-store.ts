import { defineStore } from 'pinia';
import { computed, ref, shallowRef, watch } from 'vue';
import type { StoredRun } from '../../electron/messages';
import { InputError } from '../../solver/case/problem';
import { reportSettingsSchema, type ReportSettings } from '../../solver/results/view-settings';
import { followJob } from '../bridge/jobs';
import { request } from '../bridge/request';
import { useCaseStore } from '../model/case-store';
import { useSelectionStore } from '../model/selection-store';
import { forgetFrames } from './frames';
import { applyEnd, applyEvent, isGoing, newRun, type Run } from './run';
import { refreshRun, storedRun } from './stored-run';

const refreshMilliseconds = 1000;

/** A folder whose case cannot be read is left out. Opening it by itself says what is wrong. */
function listed(stored: StoredRun): Run[] {
  try {
    return [storedRun(stored)];
  } catch (error) {
    if (error instanceof InputError) return [];
    throw error;
  }
}

/** The runs of the open case. */
export const useRunStore = defineStore('runs', () => {
  const cases = useCaseStore();
  const selection = useSelectionStore();
  const all = ref<Run[]>([]);
  /** The run in the view and the plots: the one that was last selected. */
  const shown = shallowRef<Run>();
  /** The run that is set beside it. */
  const compared = shallowRef<Run>();
  /** The run that this window is solving. */
  const active = computed(() => all.value.find((run) => run.isHere && isGoing(run)));
  const canResume = computed(() => !active.value && shown.value?.mayResume === true);

  const add = (run: Run): Run => all.value[all.value.push(run) - 1];
  const select = (run: Run) => void (selection.item = { kind: 'run', index: all.value.indexOf(run) });

  async function follow(run: Run, begin: (job: number) => Promise<unknown>): Promise<void> {
    select(run);
    const end = await followJob(begin, (event) => applyEvent(run, event));
    // First, so that whoever sees the run end finds all of its results.
    await refreshRun(run);
    applyEnd(run, end);
  }

  async function start(): Promise<void> {
    const { current } = cases;
    if (!current) return;
    const last = Math.max(0, ...all.value.map(({ name }) => Number(/^Run (\d+)$/.exec(name)?.[1] ?? 0)));
    const run = add(newRun(`Run ${last + 1}`, current));
    await follow(run, async (job) => {
      run.folder = await request('startRun', { job, file: current.file.id, text: current.text });
    });
  }

  async function resume(): Promise<void> {
    const run = shown.value;
    if (!run?.folder) return;
    const folder = run.folder.id;
    const starting: Partial<Run> = { status: 'running', stage: 'starting', summary: null, problems: [], isHere: true };
    Object.assign(run, starting);
    await follow(run, (job) => request('resumeRun', { job, folder }));
  }

  async function stop(): Promise<void> {
    if (!active.value) return;
    active.value.status = 'stopping';
    await request('stopRun', {});
  }

  function compareWith(run: Run | undefined): void {
    compared.value = run === shown.value ? undefined : run;
  }

  /** Lists a folder that the user chooses, until the case is closed. Throws an InputError if it holds no run. */
  async function compareWithFolder(): Promise<void> {
    const stored = await request('chooseRun', {});
    if (stored) compareWith(all.value.find(({ folder }) => folder?.id === stored.folder.id) ?? add(storedRun(stored)));
  }

  /** The settings hold in the window even if this rejects, as it does for a folder that cannot be written. */
  async function saveReport(run: Run, settings: ReportSettings): Promise<void> {
    const plain = reportSettingsSchema.parse(settings);
    run.report = plain;
    if (run.folder) await request('saveReportSettings', { folder: run.folder.id, settings: plain });
  }

  /** Asks first. Throws an InputError if the folder cannot be moved. */
  async function trash(run: Run): Promise<void> {
    if (!cases.current) return;
    const file = cases.current.file.id;
    if (run.folder && run.size && !(await request('trashRun', { file, folder: run.folder.id }))) return;
    forgetFrames(run);
    selection.item = { kind: 'case', index: 0 };
    [shown.value, compared.value] = [undefined, undefined];
    all.value = all.value.filter((other) => other !== run);
  }

  async function keepRefreshing(): Promise<void> {
    const began = performance.now();
    for (const run of all.value)
      if (run === shown.value || run === compared.value || isGoing(run)) await refreshRun(run);
    // A very long run is read less often, so that reading it leaves time for everything else.
    setTimeout(keepRefreshing, Math.max(refreshMilliseconds, 5 * (performance.now() - began)));
  }
  void keepRefreshing();

  watch([shown, compared], (runs) => runs.forEach((run) => run && void refreshRun(run)));
  watch(
    () => selection.item,
    ({ kind, index }) => {
      if (kind !== 'run') return;
      if (all.value[index] === compared.value) compared.value = shown.value;
      shown.value = all.value[index];
    },
    { flush: 'sync' },
  );
  watch(
    () => cases.openings,
    () => {
      void stop();
      all.value.forEach(forgetFrames);
      [shown.value, compared.value] = [undefined, undefined];
      all.value = cases.current?.runs?.flatMap(listed) ?? [];
    },
    { flush: 'sync' },
  );

  return {
    all,
    shown: computed(() => shown.value),
    compared: computed(() => compared.value),
    active,
    canResume,
    start,
    resume,
    stop,
    compareWith,
    compareWithFolder,
    saveReport,
    trash,
  };
});
