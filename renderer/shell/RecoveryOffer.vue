<script setup lang="ts">
import { LifeBuoy, X } from '@lucide/vue';
import { useFileStore } from './file-store';

const files = useFileStore();
const when = (time: number) => new Date(time).toLocaleString(undefined, { dateStyle: 'medium', timeStyle: 'short' });
</script>

<template>
  <section v-for="recovery in files.recoveries.slice(0, 3)" :key="recovery.id" aria-label="Unsaved work">
    <LifeBuoy />
    <p class="one-line" :title="recovery.location ?? undefined">
      Couplet closed before <strong>{{ recovery.name }}</strong> was saved.
      <span class="muted">Your work was kept, as of {{ when(recovery.savedAt) }}.</span>
    </p>
    <button class="button primary" @click="files.recover(recovery)">Recover</button>
    <button class="button" @click="files.discard(recovery)">Discard</button>
    <button class="button quiet" aria-label="Later" title="Ask at the next start" @click="files.postpone(recovery)">
      <X />
    </button>
  </section>
</template>

<style scoped>
section {
  display: flex;
  flex: none;
  align-items: center;
  gap: 8px;
  padding: 6px 8px 6px 16px;
  border-bottom: 1px solid var(--border);
  background: var(--accent-wash);
}
section > .lucide {
  color: var(--accent);
}
p {
  flex: 1;
}
strong {
  font-weight: 600;
}
</style>
