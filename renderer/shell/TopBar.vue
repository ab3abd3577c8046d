<script setup lang="ts">
import { FileInput, FileText, FolderOpen, House, Redo2, Save, Undo2 } from '@lucide/vue';
import { computed } from 'vue';
import { useCaseStore, type OpenCase } from '../model/case-store';
import RunControls from '../run/RunControls.vue';
import { useCommandStore } from './command-store';
import { withKeys } from './shortcuts';

const { opened } = defineProps<{ opened: OpenCase }>();

const cases = useCaseStore();
const commands = useCommandStore();
const buttons = [
  { command: 'close', label: 'Start page', icon: House },
  { command: 'open', label: 'Open', icon: FolderOpen },
  { command: 'import', label: 'Import a file', icon: FileInput },
  { command: 'save', label: 'Save', icon: Save },
  { command: 'undo', label: 'Undo', icon: Undo2 },
  { command: 'redo', label: 'Redo', icon: Redo2 },
] as const;
const steps = computed((): Partial<Record<string, string>> => ({ undo: cases.undoLabel, redo: cases.redoLabel }));

const name = computed(() => opened.document.name?.trim());
const standing = computed(() => {
  const { isExample, isFromResults, location, name: fileName } = opened.file;
  const unsaved = isFromResults ? 'Copy from a results folder' : 'Not saved yet';
  const origin = isExample ? 'Example' : location === null ? unsaved : name.value && fileName;
  return [origin, cases.isEdited && (isExample || isFromResults || location) && 'edited'].filter(Boolean).join(' · ');
});
</script>

<template>
  <header>
    <button
      v-for="{ command, label, icon } in buttons"
      :key="command"
      class="button quiet"
      :class="command"
      :title="withKeys(`${label} ${steps[command] ?? ''}`.trim(), command)"
      :aria-label="label"
      :disabled="!commands.isAllowed(command)"
      @click="commands.perform(command)"
    >
      <component :is="icon" />
    </button>
    <h1 class="one-line">{{ name || opened.file.name }}</h1>
    <span class="file muted one-line" :title="opened.file.location ?? undefined">{{ standing }}</span>
    <RunControls />
    <button
      v-if="commands.isAllowed('report')"
      class="button report"
      :title="withKeys('Preview and export the report of this run', 'report')"
      @click="commands.perform('report')"
    >
      <FileText />Report
    </button>
  </header>
</template>

<style scoped>
header {
  display: flex;
  align-items: center;
  gap: 2px;
  padding: 0 12px 0 8px;
  border-bottom: 1px solid var(--border);
  background: var(--panel);
}
.undo,
.report {
  margin-left: 10px;
}
h1 {
  margin: 0 8px;
  padding-left: 14px;
  border-left: 1px solid var(--border);
}
.file {
  flex: 1 0 60px;
}
</style>
