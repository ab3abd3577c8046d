<script setup lang="ts">
import { computed } from 'vue';
import { useFileStore } from '../shell/file-store';
import PropertyRow from '../widgets/PropertyRow.vue';
import PropertySection from '../widgets/PropertySection.vue';
import SelectBox from '../widgets/SelectBox.vue';
import { useRunStore } from './run-store';

const files = useFileStore();
const runs = useRunStore();

const options = computed(() => [
  { value: 'none', label: 'Nothing' },
  ...runs.all.flatMap((run, index) => (run === runs.shown ? [] : { value: String(index), label: run.name })),
  { value: 'folder', label: 'Another folder…' },
]);
const chosen = computed(() => (runs.compared ? String(runs.all.indexOf(runs.compared)) : 'none'));

function choose(value: string): void {
  if (value === 'folder') void files.attempt('The folder cannot be compared', runs.compareWithFolder);
  else runs.compareWith(value === 'none' ? undefined : runs.all[Number(value)]);
}
</script>

<template>
  <PropertySection>
    <PropertyRow label="Compare with">
      <SelectBox label="Compare with" :value="chosen" :options="options" @choose="choose" />
    </PropertyRow>
  </PropertySection>
</template>
