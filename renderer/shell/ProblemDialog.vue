<script setup lang="ts">
import { CircleAlert } from '@lucide/vue';
import ProblemList from '../widgets/ProblemList.vue';
import { useFileStore } from './file-store';
import ModalDialog from './ModalDialog.vue';

const files = useFileStore();
</script>

<template>
  <ModalDialog v-if="files.complaint" :title="files.complaint.title" @close="files.complaint = null">
    <template #icon><CircleAlert class="alert" /></template>
    <ProblemList :problems="files.complaint.problems" />
  </ModalDialog>
</template>

<style scoped>
.alert {
  color: var(--danger);
}
</style>
