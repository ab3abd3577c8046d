<script setup lang="ts">
import { computed } from 'vue';
import ModalDialog from '../shell/ModalDialog.vue';
import ProblemList from '../widgets/ProblemList.vue';
import { useReportStore } from './report-store';
import ReportForm from './ReportForm.vue';

const report = useReportStore();
const status = computed(() => {
  if (report.isComposing) return 'Composing the report…';
  if (report.isSaving) return 'Saving…';
  return report.savedAs && `Saved as ${report.savedAs.toUpperCase()}`;
});
const cannotSave = computed(() => report.isSaving || report.problems.length > 0);
</script>

<template>
  <ModalDialog v-if="report.run" class="report" title="Report" @close="report.close">
    <div class="columns">
      <ReportForm />
      <div class="preview" :aria-busy="report.isComposing">
        <iframe v-if="report.html" title="Preview of the report" sandbox="" :srcdoc="report.html" />
        <ProblemList v-else-if="report.problems.length > 0" role="alert" :problems="report.problems" />
        <p v-else class="muted">Reading the results…</p>
      </div>
    </div>
    <template #actions>
      <span class="aside status" role="status">{{ status }}</span>
      <button class="button" @click="report.close">Close</button>
      <button class="button" :disabled="cannotSave" @click="report.save('html')">Save HTML</button>
      <button class="button primary" :disabled="cannotSave" @click="report.save('pdf')">Save PDF</button>
    </template>
  </ModalDialog>
</template>

<style scoped>
dialog.report {
  width: 1180px;
  max-width: calc(100% - 48px);
}
.columns {
  display: grid;
  grid-template: minmax(0, 1fr) / 270px minmax(0, 1fr);
  gap: 16px;
  height: calc(100vh - 168px);
}
.preview {
  display: grid;
  place-items: center;
  border: 1px solid var(--border);
  border-radius: 6px;
  background: var(--page);
  overflow: hidden;
}
iframe {
  width: 100%;
  height: 100%;
  border: 0;
}
.status {
  margin-right: auto;
}
</style>
