<script setup lang="ts">
import { computed } from 'vue';
import { valueAt, type Path } from '../../../solver/case/path';
import FormField from './FormField.vue';
import { formAt, resolved } from './forms';
import { useOpenCase } from './use-editing';

const {
  path,
  except = [],
  owner = undefined,
} = defineProps<{
  path: Path;
  /** The keys that are shown elsewhere. All others appear here, including any that the schema gains. */
  except?: string[];
  /** Starts the accessible names, where labels repeat: "Layer 2". */
  owner?: string;
}>();

const opened = useOpenCase();
const keys = computed(() => {
  const { document } = opened.value;
  const form = formAt(document, path);
  const group = form && resolved(form, valueAt(document, path));
  const shown = (key: string) => !except.includes(key) && !(form?.kind === 'variants' && key === form.tag);
  return group?.kind === 'group' ? Object.keys(group.fields).filter(shown) : [];
});
</script>

<template>
  <FormField v-for="key in keys" :key="key" :path="[...path, key]" :owner="owner" />
</template>
