<script setup lang="ts">
import { ChartSpline, FileText, FileX } from '@lucide/vue';
import { useFileStore } from '../shell/file-store';

const files = useFileStore();
</script>

<template>
  <button
    v-for="file in files.recent"
    :key="file.id"
    :class="{ muted: file.isMissing }"
    :title="file.folder"
    @click="files.open(file)"
  >
    <component :is="file.isMissing ? FileX : file.isResults ? ChartSpline : FileText" class="muted" />
    <strong class="one-line">{{ file.name }}</strong>
    <span class="muted one-line">{{ file.isMissing ? 'Moved or deleted' : file.folder }}</span>
  </button>
</template>

<style scoped>
button {
  display: grid;
  grid-template-columns: auto minmax(0, 1fr);
  align-items: center;
  gap: 0 10px;
  padding: 7px 12px;
  border: 1px solid var(--border);
  border-radius: 8px;
  background: var(--panel);
  cursor: pointer;
}
button:hover {
  border-color: var(--accent);
}
.lucide {
  grid-row: span 2;
  width: 20px;
  height: 20px;
  stroke-width: 1.4;
}
strong {
  font-weight: 600;
}
span {
  font-size: 12px;
}
</style>
