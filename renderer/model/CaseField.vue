<script setup lang="ts">
import { computed, onUnmounted, ref, useId, watch } from 'vue';
import { formatPath } from '../../solver/case/path';
import ProblemList from '../widgets/ProblemList.vue';
import PropertyRow from '../widgets/PropertyRow.vue';
import { useCaseStore } from './case-store';
import { isBareNumber, writtenValue } from './case-text';
import type { Field } from './sheet';

const { field, text } = defineProps<{ field: Field; text: string }>();

const cases = useCaseStore();
const problemsId = useId();
const written = computed(() => String(writtenValue(text, field.path) ?? ''));
const draft = ref(written.value);

const problems = computed(() => {
  const { rejection } = cases;
  if (!rejection || String(rejection.path) !== String(field.path)) return null;
  // The place is worth naming only when the edit broke something elsewhere.
  const here = formatPath(field.path);
  return rejection.problems.map(({ path, cause, remedy }) => ({ path: path === here ? '' : path, cause, remedy }));
});

function revert(): void {
  draft.value = written.value;
  if (problems.value) cases.rejection = null;
}

function commit(): void {
  if (draft.value.trim() === written.value) revert();
  else cases.edit(field.path, draft.value);
}

// A field never shows a value that is not in the case without saying why.
watch([written, problems], () => problems.value || revert());
onUnmounted(revert);
</script>

<template>
  <PropertyRow :label="field.label">
    <label :class="{ invalid: problems }">
      <input
        v-model="draft"
        :aria-label="field.label"
        :aria-invalid="problems !== null"
        :aria-describedby="problems ? problemsId : undefined"
        :placeholder="field.fallback"
        @blur="commit"
        @keydown.enter="commit"
        @keydown.esc="revert"
      />
      <span v-if="isBareNumber(draft)" class="muted">{{ field.unit }}</span>
    </label>
  </PropertyRow>
  <ProblemList v-if="problems" :id="problemsId" class="problems" role="alert" :problems="problems" />
</template>

<style scoped>
label {
  display: flex;
  align-items: baseline;
  gap: 4px;
  padding: 3px 7px;
  border: 1px solid var(--strong-border);
  border-radius: 5px;
  background: var(--raised);
  white-space: nowrap;
}
label:focus-within {
  border-color: var(--accent);
  box-shadow: 0 0 0 2px var(--accent-wash);
}
label.invalid {
  border-color: var(--danger);
  box-shadow: 0 0 0 2px var(--danger-wash);
}
input {
  width: 100%;
  padding: 0;
  border: 0;
  outline: 0;
  background: none;
}
input::placeholder {
  color: var(--muted);
}
.problems {
  margin: 2px 0 4px;
  padding: 6px 8px;
  border-radius: 5px;
  background: var(--danger-wash);
  font-size: 12px;
}
</style>
