<script setup lang="ts">
import { X } from '@lucide/vue';
import { computed } from 'vue';
import { setValue } from '../../../solver/case/edit';
import type { CaseDocument } from '../../../solver/case/load';
import { valueAt, type Path } from '../../../solver/case/path';
import IconButton from '../../widgets/IconButton.vue';
import RefusalNote from '../../widgets/RefusalNote.vue';
import { blankValue } from './blank';
import FormField from './FormField.vue';
import type { Form } from './forms';
import { hintAt } from './hints';
import TextField from './TextField.vue';
import { useEditing } from './use-editing';

const { path, item } = defineProps<{ path: Path; item: Form; label: string }>();

const { opened, refusal, apply } = useEditing();
const keys = computed(() => Object.keys(valueAt(opened.value.document, path) ?? {}));

function add(draft: CaseDocument, name: string): void {
  const start = hintAt(draft, path).names === 'material' ? Object.keys(draft.materials)[0] : blankValue(item);
  if (!keys.value.includes(name)) setValue(draft, [...path, name], start);
}

const remove = (key: string) => apply(`Remove ${key}`, (draft) => setValue(draft, [...path, key], undefined));
</script>

<template>
  <h4 class="caption">{{ label }}</h4>
  <div v-for="key in keys" :key="key" class="named">
    <div><FormField :path="[...path, key]" :title="key" /></div>
    <IconButton :label="`Remove ${key}`" :icon="X" @click="remove(key)" />
  </div>
  <RefusalNote :problems="refusal" />
  <TextField :label="`Add to ${label}`" :path="path" shown="" placeholder="Add by name…" :write="add" />
</template>

<style scoped>
h4 {
  margin-top: 8px;
}
.named {
  display: grid;
  grid-template-columns: minmax(0, 1fr) 20px;
  gap: 4px;
}
</style>
