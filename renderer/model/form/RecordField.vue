<script setup lang="ts">
import { computed } from 'vue';
import { setValue } from '../../../solver/case/edit';
import type { CaseDocument } from '../../../solver/case/load';
import { valueAt, type Path } from '../../../solver/case/path';
import { blankValue } from './blank';
import FormField from './FormField.vue';
import type { Form } from './forms';
import { hintAt } from './hints';
import TextField from './TextField.vue';
import { useOpenCase } from './use-editing';

const { path, item } = defineProps<{ path: Path; item: Form; label: string }>();

const opened = useOpenCase();
const keys = computed(() => Object.keys(valueAt(opened.value.document, path) ?? {}));

function add(draft: CaseDocument, name: string): void {
  const start = hintAt(draft, path).names === 'material' ? Object.keys(draft.materials)[0] : blankValue(item);
  if (!keys.value.includes(name)) setValue(draft, [...path, name], start);
}
</script>

<template>
  <h4 class="caption">{{ label }}</h4>
  <FormField v-for="key in keys" :key="key" :path="[...path, key]" :title="key" />
  <TextField :label="`Add to ${label}`" :path="path" shown="" placeholder="Add by name…" :write="add" />
</template>

<style scoped>
h4 {
  margin-top: 8px;
}
</style>
