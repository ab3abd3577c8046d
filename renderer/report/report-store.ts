import { watchDebounced } from '@vueuse/core';
import { defineStore } from 'pinia';
import { ref, shallowRef, watch } from 'vue';
import { InputError, type Problem } from '../../solver/case/problem';
import { reportSettingsSchema } from '../../solver/results/view-settings';
import { request } from '../bridge/request';
import { saveExport } from '../run/exports';
import type { Run } from '../run/run';
import { useRunStore } from '../run/run-store';
import { useFileStore } from '../shell/file-store';

const typingPauseMilliseconds = 600;

function problemsOf(error: unknown): Problem[] {
  if (error instanceof InputError) return error.problems;
  throw error;
}

export const useReportStore = defineStore('report', () => {
  const runs = useRunStore();
  /** The run whose report is open. */
  const run = shallowRef<Run | null>(null);
  const draft = ref(reportSettingsSchema.parse({}));
  const html = shallowRef('');
  const problems = shallowRef<Problem[]>([]);
  const isUnkept = ref(false);
  const isComposing = ref(false);
  const isSaving = ref(false);
  const savedAs = ref('');
  let latest: { settings: string; page: Promise<string | null> } | undefined;

  async function keep(): Promise<void> {
    if (!run.value || JSON.stringify(run.value.report) === JSON.stringify(draft.value)) return;
    const refusals = await runs.saveReport(run.value, draft.value).then(() => [], problemsOf);
    isUnkept.value = refusals.length > 0;
  }

  async function compose(folder: number): Promise<string | null> {
    const settings = reportSettingsSchema.parse(draft.value);
    isComposing.value = true;
    const outcome = await request('composeReport', { folder, settings }).catch(problemsOf);
    if (outcome === null) return null;
    isComposing.value = false;
    [html.value, problems.value] = typeof outcome === 'string' ? [outcome, []] : ['', outcome];
    return html.value || null;
  }

  /** The report as it is now typed, which is composed only once. */
  function current(): Promise<string | null> {
    if (!run.value?.folder) return Promise.resolve(null);
    const settings = JSON.stringify(draft.value);
    if (latest?.settings !== settings) latest = { settings, page: compose(run.value.folder.id) };
    return latest.page;
  }

  function open(): void {
    if (run.value || !runs.shown?.folder) return;
    run.value = runs.shown;
    draft.value = reportSettingsSchema.parse(runs.shown.report);
    [html.value, problems.value, isUnkept.value, latest] = ['', [], false, undefined];
    void current();
  }

  function close(): void {
    void keep();
    run.value = null;
    html.value = '';
  }

  async function save(kind: 'html' | 'pdf'): Promise<void> {
    [isSaving.value, savedAs.value] = [true, ''];
    try {
      const page = await current();
      const print = () => useFileStore().attempt('The PDF was not made', () => request('printReport', {}));
      const data = page && (kind === 'html' ? page : await print());
      if (data && (await saveExport(draft.value.title.trim() || 'report', kind, data))) savedAs.value = kind;
    } finally {
      isSaving.value = false;
    }
  }

  watch(draft, () => (savedAs.value = ''), { deep: true });
  watchDebounced(draft, () => Promise.all([keep(), current()]), { deep: true, debounce: typingPauseMilliseconds });

  return { run, draft, html, problems, isUnkept, isComposing, isSaving, savedAs, open, close, save };
});
