import type { JSONPath } from 'jsonc-parser';
import { defineStore } from 'pinia';
import { computed, ref, shallowRef } from 'vue';
import type { CaseText, TableFile } from '../../electron/messages';
import { problemsOf } from '../../electron/problems';
import { rewriteText } from '../../solver/case/edit';
import { noFiles } from '../../solver/case/file-references';
import { parseCase, type CaseDocument, type LoadedCase } from '../../solver/case/load';
import { InputError, type Problem } from '../../solver/case/problem';

export interface OpenCase extends CaseText, LoadedCase {
  /** Null for recovered work, which no file holds. */
  savedText: string | null;
}

/** Changes a copy of the case as its file has it. It may throw an InputError to refuse. */
export type Edit = (draft: CaseDocument) => void;

interface Step {
  /** For the menu: "Undo Move flap". */
  label: string;
  text: string;
}

const mostUndos = 500;

function load(text: string, tables: TableFile[]): LoadedCase {
  const readFile = (path: string) => {
    const table = tables.find((each) => each.path === path);
    if (table && 'problems' in table) throw new InputError(table.problems);
    return table?.bytes ?? noFiles(path);
  };
  return { ...parseCase(text, [], readFile), text };
}

/** The open case. Its text is the only source, and is always valid: what does not parse is never applied. */
export const useCaseStore = defineStore('case', () => {
  const current = shallowRef<OpenCase | null>(null);
  /** Changes whenever one case gives way to another, or to none. */
  const openings = ref(0);
  /** The edit that was last refused, for as long as its field still shows it. */
  const rejection = shallowRef<{ path: JSONPath; problems: Problem[] } | null>(null);
  const past = shallowRef<Step[]>([]);
  const future = shallowRef<Step[]>([]);
  const isEdited = computed(() => current.value?.text !== current.value?.savedText);
  /** Nothing is drawn or imported yet. */
  const isBlank = computed(() => !current.value?.model.shapes.length && !current.value?.model.mesh.file);

  function replace(next: OpenCase | null): void {
    current.value = next;
    rejection.value = null;
    [past.value, future.value] = [[], []];
    openings.value++;
  }

  /** Throws an InputError, and changes nothing, if the text is not a valid case. */
  function open(source: CaseText): void {
    replace({ ...source, ...load(source.text, source.tables), savedText: source.isRecovered ? null : source.text });
  }

  /** The case as `edit` would leave it, for showing a drag as it goes. Throws an InputError if that is not valid. */
  function preview(edit: Edit): LoadedCase {
    if (!current.value) throw new Error('No case is open.');
    const draft = structuredClone(current.value.document);
    edit(draft);
    return load(rewriteText(current.value.text, draft), current.value.tables);
  }

  /** The one way to change the case, as one step of undo. Returns why it was refused, or nothing if it was not. */
  function change(label: string, edit: Edit): Problem[] {
    if (!current.value) return [];
    try {
      const next = preview(edit);
      rejection.value = null;
      if (next.text === current.value.text) return [];
      past.value = [...past.value.slice(1 - mostUndos), { label, text: current.value.text }];
      future.value = [];
      current.value = { ...current.value, ...next };
      return [];
    } catch (error) {
      return problemsOf(error);
    }
  }

  function travel(from: typeof past, to: typeof past): void {
    const step = from.value.at(-1);
    if (!step || !current.value) return;
    from.value = from.value.slice(0, -1);
    to.value = [...to.value, { label: step.label, text: current.value.text }];
    current.value = { ...current.value, ...load(step.text, current.value.tables) };
    rejection.value = null;
  }

  function markSaved({ file, text }: Pick<CaseText, 'file' | 'text'>): void {
    if (current.value?.file.id === file.id) current.value = { ...current.value, file, savedText: text };
  }

  return {
    current,
    openings,
    rejection,
    isEdited,
    isBlank,
    undoLabel: computed(() => past.value.at(-1)?.label),
    redoLabel: computed(() => future.value.at(-1)?.label),
    open,
    close: () => replace(null),
    preview,
    change,
    undo: () => travel(past, future),
    redo: () => travel(future, past),
    markSaved,
  };
});
