<script setup lang="ts">
import { computed } from 'vue';
import { setValue } from '../../../solver/case/edit';
import type { CaseDocument } from '../../../solver/case/load';
import { valueAt, type Path } from '../../../solver/case/path';
import FieldRow from '../../widgets/FieldRow.vue';
import RefusalNote from '../../widgets/RefusalNote.vue';
import SelectBox from '../../widgets/SelectBox.vue';
import { capitalised, choiceName } from '../names';
import { asVariant } from './blank';
import { choicesOf, formAt } from './forms';
import { useEditing } from './use-editing';

const {
  path,
  convert = undefined,
  owner = '',
} = defineProps<{
  path: Path;
  /** The value as another variant, where keeping the shared keys is not enough. */
  convert?: (choice: string, draft: CaseDocument) => unknown;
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
  apply(`Change ${tag.value}`, (draft) => {
    setValue(
      draft,
      path,
      convert?.(choice, draft) ?? (form.value && asVariant(form.value, valueAt(draft, path), choice)),
    );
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
