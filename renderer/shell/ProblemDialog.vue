<script setup lang="ts">
import { CircleAlert } from '@lucide/vue';
import { useTemplateRef, watch } from 'vue';
import ProblemList from '../widgets/ProblemList.vue';
import { useCommandStore } from './command-store';

const commands = useCommandStore();
const dialog = useTemplateRef('dialog');
watch(dialog, (element) => element?.showModal());
</script>

<template>
  <dialog v-if="commands.complaint" ref="dialog" aria-labelledby="complaint" @close="commands.complaint = null">
    <h2 id="complaint" class="prose"><CircleAlert />{{ commands.complaint.title }}</h2>
    <ProblemList class="problems" :problems="commands.complaint.problems" />
    <button class="button primary" autofocus @click="dialog?.close()">Close</button>
  </dialog>
</template>

<style scoped>
dialog {
  display: grid;
  gap: 14px;
  width: 520px;
  margin: auto;
  padding: 20px;
  border: 1px solid var(--border);
  border-radius: 10px;
  background: var(--raised);
  box-shadow: var(--shadow);
  color: inherit;
}
dialog::backdrop {
  background: #0b0e1380;
}
h2 {
  display: flex;
  align-items: center;
  gap: 8px;
  font-size: 15px;
}
h2 .lucide {
  width: 18px;
  height: 18px;
  color: var(--danger);
}
.problems {
  max-height: 50vh;
  overflow: auto;
}
button {
  justify-self: end;
  min-width: 76px;
}
</style>
