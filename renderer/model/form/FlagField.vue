<script setup lang="ts">
import { computed } from 'vue';
import { valueAt, type Path } from '../../../solver/case/path';
import RefusalNote from '../../widgets/RefusalNote.vue';
import { editLabel } from '../item-at';
import { useEditing } from './use-editing';
import { writeValue } from './write-value';

const { label, path } = defineProps<{ label: string; path: Path }>();

const { opened, refusal, apply } = useEditing();
const isSet = computed(() => (valueAt(opened.value.document, path) ?? valueAt(opened.value.model, path)) === true);

function toggle(event: Event): void {
  if (!apply(editLabel(label, path, opened.value.document), (draft) => writeValue(draft, path, !isSet.value)))
    event.preventDefault();
}
</script>

<template>
  <input type="checkbox" :aria-label="label" :checked="isSet" @click="toggle" />
  <RefusalNote :problems="refusal" />
</template>

<style scoped>
input {
  justify-self: start;
  margin: 5px 0;
}
</style>
