<script setup lang="ts">
import { valueAt, type Path } from '../../../solver/case/path';
import { useImportStore } from '../../imports/import-store';
import FieldRow from '../../widgets/FieldRow.vue';
import { useOpenCase } from './use-editing';

defineProps<{ path: Path }>();

const opened = useOpenCase();
const imports = useImportStore();
</script>

<template>
  <FieldRow label="File" is-stacked>
    <div>
      <span class="prose">{{ valueAt(opened.document, path) }}</span>
      <button class="button small" @click="imports.choose(path[0] === 'tables' ? String(path[1]) : undefined)">
        Import again…
      </button>
    </div>
  </FieldRow>
</template>

<style scoped>
div > div {
  display: flex;
  align-items: center;
  justify-content: space-between;
  gap: 8px;
}
</style>
