<script setup lang="ts">
const { value } = defineProps<{ label: string; value: number }>();
const emit = defineEmits<{ enter: [value: number] }>();

const shown = () => String(Number(value.toPrecision(6)));

/** It shows only what it is given, so a refused number springs back. */
function enter({ target }: Event): void {
  const input = target as HTMLInputElement;
  const typed = input.value.trim() ? Number(input.value.replace('−', '-')) : NaN;
  input.value = shown();
  if (Number.isFinite(typed)) emit('enter', typed);
}
</script>

<template>
  <input class="control figures" inputmode="decimal" :aria-label="label" :value="shown()" @change="enter" />
</template>

<style scoped>
input {
  width: 100%;
  padding: 0 7px;
}
</style>
