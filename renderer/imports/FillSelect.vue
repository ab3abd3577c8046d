<script setup lang="ts">
import { computed } from 'vue';
import { useCaseStore } from '../model/case-store';
import { libraryMaterials } from '../model/material-library';
import { libraryFill } from './fills';

defineProps<{ holeLabel: string }>();
const fill = defineModel<string>();

const cases = useCaseStore();
const ofPhase = (phase: string) =>
  libraryMaterials.filter((entry) => entry.phase === phase).map(({ id, title }) => [libraryFill(id), title]);
const groups = computed(() =>
  Object.entries({
    'In this case': [...(cases.current?.model.materials.keys() ?? [])].map((name) => [name, name]),
    'Fluids in the library': ofPhase('fluid'),
    'Solids in the library': ofPhase('solid'),
  }).filter(([, options]) => options.length > 0),
);
</script>

<template>
  <select v-model="fill" class="control" :class="{ muted: !fill }">
    <option :value="undefined" disabled>Choose a material…</option>
    <optgroup v-for="[label, options] in groups" :key="label" :label="label">
      <option v-for="[value, title] in options" :key="value" :value="value">{{ title }}</option>
    </optgroup>
    <option value="hole">{{ holeLabel }}</option>
  </select>
</template>
