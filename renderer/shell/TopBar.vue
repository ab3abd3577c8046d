<script setup lang="ts">
import { FolderOpen, House, Save } from '@lucide/vue';
import { useCaseStore, type OpenCase } from '../model/case-store';
import RunControls from '../run/RunControls.vue';
import { useCommandStore } from './command-store';

defineProps<{ opened: OpenCase }>();

const cases = useCaseStore();
const commands = useCommandStore();
const buttons = [
  { command: 'close', label: 'Start page', icon: House },
  { command: 'open', label: 'Open', icon: FolderOpen },
  { command: 'save', label: 'Save', icon: Save },
] as const;
</script>

<template>
  <header>
    <button
      v-for="{ command, label, icon } in buttons"
      :key="command"
      class="button quiet"
      :title="label"
      :aria-label="label"
      :disabled="!commands.allowed[command]"
      @click="commands.perform(command)"
    >
      <component :is="icon" />
    </button>
    <h1 class="one-line">{{ opened.model.name }}</h1>
    <span class="file muted one-line" :title="opened.file.location ?? 'Save makes your own copy'">
      {{ opened.file.location ? opened.file.name : 'Example' }}{{ cases.isEdited ? ' · edited' : '' }}
    </span>
    <RunControls />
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
h1 {
  margin: 0 8px;
  padding-left: 14px;
  border-left: 1px solid var(--border);
}
.file {
  flex: 1 0 60px;
}
</style>
