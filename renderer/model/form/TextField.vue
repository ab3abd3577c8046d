<script setup lang="ts">
import { useTextareaAutosize } from '@vueuse/core';
import { computed, onBeforeUnmount, ref, useId, useTemplateRef, watch } from 'vue';
import type { CaseDocument } from '../../../solver/case/load';
import { formatPath, parsePath, type Path } from '../../../solver/case/path';
import RefusalNote from '../../widgets/RefusalNote.vue';
import { useCaseStore } from '../case-store';
import { editLabel, placeName } from '../item-at';
import { isBareNumber } from './typed-values';
import { changeAndTell, useOpenCase } from './use-editing';

const {
  label,
  path,
  shown,
  write,
  placeholder = undefined,
  prefix = undefined,
  unit = undefined,
  result = undefined,
  step = undefined,
  wraps = false,
} = defineProps<{
  label: string;
  /** Tells this field's refusal from others'. */
  path: Path;
  shown: string;
  write: (draft: CaseDocument, typed: string) => unknown;
  placeholder?: string;
  prefix?: string;
  /** Shown after a bare number. */
  unit?: string;
  /** What an expression comes to. */
  result?: string;
  /** What undo calls the edit, where the label does not say it well. */
  step?: string;
  isLong?: boolean;
  /** It grows to show all of a long expression. */
  wraps?: boolean;
}>();

const cases = useCaseStore();
const opened = useOpenCase();
const problemsId = useId();
const typed = ref(shown);
const entry = useTemplateRef<HTMLTextAreaElement>('entry');
if (wraps) useTextareaAutosize({ element: entry, input: typed });

const problems = computed(() => {
  const { rejection } = cases;
  if (!rejection || formatPath(rejection.path) !== formatPath(path)) return [];
  // The place is worth naming only when the edit broke something elsewhere.
  return rejection.problems.map(({ path: at, cause, remedy }) => {
    const place = parsePath(at);
    const isElsewhere =
      place && (place[0] !== path[0] || (path[0] === 'parameters' && path.length === 2 && place[1] !== path[1]));
    return { path: isElsewhere ? `In ${placeName(place, opened.value.document)}` : '', cause, remedy };
  });
});
const isRefused = computed(() => problems.value.length > 0);

function revert(): void {
  typed.value = shown;
  if (isRefused.value) cases.rejection = null;
}

function commit(): void {
  if (typed.value.trim() === shown.trim()) return revert();
  const found = changeAndTell(step ?? editLabel(label, path, opened.value.document), (draft) =>
    write(draft, typed.value.trim()),
  );
  if (found.length > 0) cases.rejection = { path: [...path], problems: found };
  else typed.value = shown;
}

function pressEnter(event: KeyboardEvent): void {
  event.preventDefault();
  commit();
}

// A field never shows a value that is not in the case without saying why.
watch([() => shown, isRefused], () => isRefused.value || revert());
onBeforeUnmount(revert);
</script>

<template>
  <label class="control" :class="{ refused: isRefused }">
    <span v-if="prefix" class="muted">{{ prefix }}</span>
    <component
      :is="isLong || wraps ? 'textarea' : 'input'"
      ref="entry"
      class="entry"
      :class="{ wraps }"
      spellcheck="false"
      :value="typed"
      :rows="isLong ? 3 : wraps ? 1 : undefined"
      :aria-label="label"
      :aria-invalid="isRefused"
      :aria-describedby="isRefused ? problemsId : undefined"
      :placeholder="placeholder"
      @input="typed = $event.target.value"
      @blur="commit"
      @keydown.enter.exact="pressEnter"
      @keydown.esc="revert"
    />
    <span v-if="unit && isBareNumber(typed || placeholder || '')" class="muted">{{ unit }}</span>
    <span v-else-if="result && typed === shown" class="result aside one-line" :title="result">= {{ result }}</span>
  </label>
  <RefusalNote :id="problemsId" :problems="problems" />
</template>

<style scoped>
label {
  display: flex;
  align-items: center;
  gap: 5px;
  padding: 2px 7px;
  white-space: nowrap;
}
label.refused {
  border-color: var(--danger);
  box-shadow: 0 0 0 2px var(--danger-wash);
}
.entry {
  flex: 1;
  width: 0;
  padding: 0;
  border: 0;
  outline: 0;
  background: none;
  text-overflow: ellipsis;
  resize: none;
}
.wraps {
  overflow: hidden;
}
.entry::placeholder {
  color: var(--muted);
  font-weight: 300;
}
.result {
  max-width: 66%;
}
label:focus-within .result {
  max-width: 45%;
}
</style>
