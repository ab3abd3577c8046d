<script setup lang="ts">
import { computed } from 'vue';

export interface Option {
  value: string;
  label: string;
  group?: string;
  isDisabled?: boolean;
}

const {
  value,
  options,
  prompt = undefined,
} = defineProps<{ label: string; value: string; options: Option[]; prompt?: string }>();
const emit = defineEmits<{ choose: [value: string] }>();

const groups = computed(() => [...new Set(options.flatMap(({ group }) => group ?? []))]);
const within = (name?: string) => options.filter(({ group }) => group === name);

/** It shows only what it is given, so a refused choice springs back. */
function choose({ target }: Event): void {
  const select = target as HTMLSelectElement;
  const chosen = select.value;
  select.value = value;
  emit('choose', chosen);
}
</script>

<template>
  <select class="control" :class="{ muted: prompt && !value }" :aria-label="label" :value="value" @change="choose">
    <option v-if="prompt" value="" hidden>{{ prompt }}</option>
    <option v-for="option in within()" :key="option.value" :value="option.value" :disabled="option.isDisabled">
      {{ option.label }}
    </option>
    <optgroup v-for="group in groups" :key="group" :label="group">
      <option v-for="option in within(group)" :key="option.value" :value="option.value">{{ option.label }}</option>
    </optgroup>
  </select>
</template>

<style scoped>
select {
  width: 100%;
  padding: 0 2px 0 3px;
  text-overflow: ellipsis;
}
option,
optgroup {
  background: var(--raised);
  color: var(--text);
}
option:disabled {
  color: var(--muted);
}
</style>
