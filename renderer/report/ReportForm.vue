<script setup lang="ts">
import { Trash2 } from '@lucide/vue';
import FieldRow from '../widgets/FieldRow.vue';
import IconButton from '../widgets/IconButton.vue';
import { useReportStore } from './report-store';

const report = useReportStore();
</script>

<template>
  <fieldset :disabled="report.isSaving">
    <FieldRow label="Title" is-stacked>
      <input
        v-model="report.draft.title"
        class="control"
        aria-label="Title"
        maxlength="2000"
        placeholder="The case’s name"
      />
    </FieldRow>
    <FieldRow label="Author" is-stacked>
      <input v-model="report.draft.author" class="control" aria-label="Author" maxlength="2000" />
    </FieldRow>
    <FieldRow label="Notes" is-stacked>
      <textarea v-model="report.draft.notes" class="control" aria-label="Notes" maxlength="100000" rows="7" />
    </FieldRow>
    <h3 class="caption">Pinned views</h3>
    <p v-if="report.draft.views.length === 0" class="aside">
      Pin a view of the results to add it to the report’s own pictures.
    </p>
    <div v-for="(view, index) in report.draft.views" :key="index" class="view">
      <input
        v-model="view.caption"
        class="control"
        :aria-label="`Caption of view ${index + 1}`"
        maxlength="2000"
        placeholder="Caption"
      />
      <IconButton :label="`Remove view ${index + 1}`" :icon="Trash2" @click="report.draft.views.splice(index, 1)" />
    </div>
    <p v-if="report.isUnkept" class="unkept" role="alert">
      These entries cannot be kept in the results folder. They still go into the report that you save.
    </p>
  </fieldset>
</template>

<style scoped>
fieldset {
  display: grid;
  align-content: start;
  gap: 10px;
  min-width: 0;
  padding: 0 2px;
  border: 0;
  overflow: auto;
}
.control {
  padding: 3px 7px;
  resize: vertical;
}
h3 {
  margin-top: 6px;
}
.view {
  display: grid;
  grid-template-columns: minmax(0, 1fr) auto;
  align-items: center;
  gap: 4px;
}
.unkept {
  padding: 6px 8px;
  border-radius: 5px;
  background: var(--warning-wash);
  font-size: 12px;
}
</style>
