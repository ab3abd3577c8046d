<script setup lang="ts">
import ModalDialog from '../shell/ModalDialog.vue';
import { useImportStore } from './import-store';
import ImportForm from './ImportForm.vue';

const imports = useImportStore();
</script>

<template>
  <ImportForm v-if="imports.pending?.found" :file="imports.pending.file" :found="imports.pending.found" />
  <ModalDialog v-else-if="imports.pending" :title="`Reading ${imports.pending.file.name}`" @close="imports.cancel">
    <p class="muted">Finding what the file holds…</p>
    <template #actions><button class="button" @click="imports.cancel">Cancel</button></template>
  </ModalDialog>
</template>
