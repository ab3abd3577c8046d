import { defineStore } from 'pinia';
import { shallowRef } from 'vue';
import type { ChosenFile } from '../../electron/messages';
import type { Problem } from '../../solver/case/problem';
import { addImport } from '../../solver/import/add';
import type { ImportChoices, Imported } from '../../solver/import/imported';
import { followJob } from '../bridge/jobs';
import { request } from '../bridge/request';
import { reworded } from '../checks/wording';
import { useCaseStore } from '../model/case-store';
import { useMeshStore } from '../model/mesh-store';
import { useNoticeStore } from '../model/notice-store';
import { useViewStore } from '../scene/view-store';
import { useFileStore } from '../shell/file-store';
import { withMaterials } from './fills';

const readerLost: Problem = {
  path: '',
  cause: 'The process that was reading it ended unexpectedly.',
  remedy: 'It may have run out of memory: export a smaller file.',
};

const notATable: Problem = {
  path: '',
  cause: 'This file is not a table.',
  remedy: 'Choose a text file with columns of numbers.',
};

/** The file that is being brought into the case. Nothing changes until the user has seen what it holds. */
export const useImportStore = defineStore('import', () => {
  const cases = useCaseStore();
  const files = useFileStore();
  const meshes = useMeshStore();
  const notices = useNoticeStore();
  const view = useViewStore();
  /** `found` is null while the file is being read. `table` is the one whose rows it is to replace. */
  const pending = shallowRef<{ file: ChosenFile; found: Imported | null; table?: string } | null>(null);

  /** A file that turns out to be a case is opened. */
  async function inspect(file: ChosenFile, table?: string): Promise<void> {
    const reading = (pending.value = { file, found: null });
    const end = await followJob((job) => request('startInspection', { job, source: file.id }));
    if (pending.value !== reading) return;
    pending.value = null;
    if (end.type !== 'inspected') {
      const problems = end.type === 'refused' ? end.problems : [readerLost];
      files.complaint = { title: `${file.name} cannot be imported`, problems };
    } else if (table !== undefined && end.found.kind !== 'table') {
      files.complaint = { title: `${file.name} cannot fill ${table}`, problems: [notATable] };
    } else if (end.found.kind === 'case') await files.open(file);
    else pending.value = { file, found: end.found, table };
  }

  async function choose(table?: string): Promise<void> {
    const file = await request('chooseImport', {});
    if (file) await inspect(file, table);
  }

  function cancel(): void {
    pending.value = null;
    void request('cancelInspection', {});
  }

  /** Adds the file as one step of undo, to a new case if none is open. Returns why it was refused, if it was. */
  async function accept(choices: ImportChoices): Promise<Problem[]> {
    const { file, found } = pending.value ?? {};
    if (!cases.current) await files.create();
    if (!file || !found || !cases.current) return [];
    const reference = { file: cases.current.file.id, source: file.id };
    const path = found.kind === 'mesh' ? await request('referTo', reference) : undefined;

    const { text: before, model } = cases.current;
    let notes: string[] = [];
    const problems = cases.change(`Import ${file.name}`, (draft) => {
      notes = addImport(draft, found, { ...withMaterials(draft, choices), path }, model.shapes);
    });
    if (problems.length > 0) return problems;
    pending.value = null;
    if (found.kind !== 'table') view.fit();
    // The same mesh file again leaves the case's text as it was, and so there is no step to undo.
    if (cases.current.text === before) meshes.refresh();
    else notices.changed(reworded(notes.join('\n'), { ...cases.current, borders: [] }));
    return [];
  }

  return { pending, choose, inspect, cancel, accept };
});
