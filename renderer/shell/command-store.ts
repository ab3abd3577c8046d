import { defineStore } from 'pinia';
import { computed, ref, watchEffect } from 'vue';
import type { CaseText } from '../../electron/messages';
import { problemsOf } from '../../electron/problems';
import type { Command } from '../../electron/requests';
import type { Problem } from '../../solver/case/problem';
import { request } from '../bridge/request';
import { useCaseStore } from '../model/case-store';
import { useRunStore } from '../run/run-store';
import { useViewStore } from '../scene/view-store';

/** What the user can ask for, by button or by menu, and when. */
export const useCommandStore = defineStore('commands', () => {
  const cases = useCaseStore();
  const runs = useRunStore();
  const view = useViewStore();
  const complaint = ref<{ title: string; problems: Problem[] } | null>(null);

  const allowed = computed((): Record<Command, boolean> => {
    const isOpen = cases.current !== null;
    const isSound = isOpen && cases.rejection === null;
    return {
      new: true,
      undo: cases.undoLabel !== undefined,
      redo: cases.redoLabel !== undefined,
      open: true,
      save: isSound,
      saveAs: isSound,
      close: isOpen,
      run: isSound && !runs.active,
      stop: runs.active?.status === 'running',
      resume: runs.canResume,
      fit: isOpen,
      toggleEdges: isOpen,
    };
  });

  async function openFrom(read: () => Promise<CaseText | null>): Promise<void> {
    let subject = 'The file';
    try {
      const source = await read();
      if (!source) return;
      subject = source.file.name;
      cases.open(source);
    } catch (error) {
      complaint.value = { title: `${subject} cannot be opened`, problems: problemsOf(error) };
    }
  }

  async function save(choosePlace: boolean): Promise<void> {
    const { current } = cases;
    if (current) await request('saveCase', { file: current.file.id, text: current.text, choosePlace });
  }

  const mayLeave = () => request('confirmLeaving', {});
  const actions: Record<Command, () => unknown> = {
    open: async () => (await mayLeave()) && openFrom(() => request('chooseCase', {})),
    new: async () => (await mayLeave()) && openFrom(() => request('newCase', {})),
    undo: cases.undo,
    redo: cases.redo,
    save: () => save(false),
    saveAs: () => save(true),
    close: async () => (await mayLeave()) && cases.close(),
    run: runs.start,
    stop: runs.stop,
    resume: runs.resume,
    fit: view.fit,
    toggleEdges: view.toggleEdges,
  };

  function perform(command: Command): void {
    // A shortcut must see what is still being typed, and leaving a field commits it.
    if (document.activeElement instanceof HTMLInputElement) document.activeElement.blur();
    if (allowed.value[command]) actions[command]();
  }

  window.couplet.onNotice((notice) => {
    if (notice.type === 'command') perform(notice.command);
    if (notice.type === 'saved') cases.markSaved(notice);
    if (notice.type === 'save-failed') complaint.value = { title: 'The case was not saved', problems: notice.problems };
  });

  watchEffect(
    () => {
      const { current, isEdited } = cases;
      void request('reportState', {
        unsaved: current && isEdited ? { file: current.file.id, text: current.text } : null,
        enabled: (Object.keys(actions) as Command[]).filter((command) => allowed.value[command]),
      });
    },
    // Main must know of an edit before the request that follows it.
    { flush: 'sync' },
  );

  return {
    allowed,
    complaint,
    perform,
    openExample: (example: string) => openFrom(() => request('readExample', { example })),
    openStartupCase: () => openFrom(() => request('readStartupCase', {})),
  };
});
