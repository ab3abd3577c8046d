import type { JSONPath } from 'jsonc-parser';
import { defineStore } from 'pinia';
import { computed, ref, shallowRef } from 'vue';
import type { CaseText } from '../../electron/messages';
import { problemsOf } from '../../electron/problems';
import { parseCase } from '../../solver/case/load';
import type { Model } from '../../solver/case/model';
import type { Problem } from '../../solver/case/problem';
import { withValue } from './case-text';

export interface OpenCase extends CaseText {
  savedText: string;
  model: Model;
}

/** The open case. Its text is the only source, and is always valid: what does not parse is never applied. */
export const useCaseStore = defineStore('case', () => {
  const current = shallowRef<OpenCase | null>(null);
  /** Changes whenever one case gives way to another, or to none. */
  const openings = ref(0);
  /** The edit that was last refused, for as long as its field still shows it. */
  const rejection = shallowRef<{ path: JSONPath; problems: Problem[] } | null>(null);
  const isEdited = computed(() => current.value?.text !== current.value?.savedText);

  function replace(next: OpenCase | null): void {
    current.value = next;
    rejection.value = null;
    openings.value++;
  }

  /** Throws an InputError, and changes nothing, if the text is not a valid case. */
  function open({ file, text }: CaseText): void {
    replace({ file, text, savedText: text, model: parseCase(text).model });
  }

  function edit(path: JSONPath, typed: string): void {
    if (!current.value) return;
    try {
      const text = withValue(current.value.text, path, typed);
      current.value = { ...current.value, text, model: parseCase(text).model };
      rejection.value = null;
    } catch (error) {
      rejection.value = { path, problems: problemsOf(error) };
    }
  }

  function markSaved({ file, text }: CaseText): void {
    if (current.value) current.value = { ...current.value, file, savedText: text };
  }

  return { current, openings, rejection, isEdited, open, close: () => replace(null), edit, markSaved };
});
