<script setup lang="ts">
import { computed } from 'vue';
import { setValue } from '../../../solver/case/edit';
import type { CaseDocument } from '../../../solver/case/load';
import { valueAt, type Path } from '../../../solver/case/path';
import FieldRow from '../../widgets/FieldRow.vue';
import RefusalNote from '../../widgets/RefusalNote.vue';
import SelectBox from '../../widgets/SelectBox.vue';
import { editLabel } from '../item-at';
import { capitalised, choiceName } from '../names';
import { asVariant } from './blank';
import { choicesOf, formAt } from './forms';
import { useEditing } from './use-editing';

const {
  path,
  convert = undefined,
  change = undefined,
  owner = '',
} = defineProps<{
  path: Path;
  /** The value as another variant, where keeping the shared keys is not enough. */
  convert?: (choice: string, draft: CaseDocument) => unknown;
  /** Makes the whole change itself, and returns sentences that tell of it. */
  change?: (choice: string, draft: CaseDocument) => string[];
  owner?: string;
  isStacked?: boolean;
}>();

const { opened, refusal, apply } = useEditing();
const form = computed(() => formAt(opened.value.document, path));
const tag = computed(() => (form.value?.kind === 'variants' ? form.value.tag : 'type'));
const options = computed(() =>
  choicesOf(form.value, tag.value).map((choice) => ({ value: String(choice), label: choiceName(choice) })),
);

function choose(choice: string): void {
  apply(editLabel(tag.value, path, opened.value.document), (draft) => {
    if (change) return change(choice, draft);
    setValue(
      draft,
      path,
      convert?.(choice, draft) ?? (form.value && asVariant(form.value, valueAt(draft, path), choice)),
    );
    return [];
  });
}
</script>

<template>
  <FieldRow :label="capitalised(tag)" :is-stacked="isStacked">
    <SelectBox
      :label="owner ? `${owner} ${tag}` : capitalised(tag)"
      :value="String(valueAt(opened.document, [...path, tag]) ?? options[0].value)"
      :options="options"
      @choose="choose"
    />
    <RefusalNote :problems="refusal" />
  </FieldRow>
</template>
