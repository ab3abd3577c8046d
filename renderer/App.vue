<script setup lang="ts">
import { useTitle } from '@vueuse/core';
import { computed, ref } from 'vue';
import DropHint from './imports/DropHint.vue';
import ImportDialog from './imports/ImportDialog.vue';
import { useCaseStore } from './model/case-store';
import CaseWorkspace from './shell/CaseWorkspace.vue';
import { useFileStore } from './shell/file-store';
import { useLayoutStore } from './shell/layout-store';
import ProblemDialog from './shell/ProblemDialog.vue';
import RecoveryOffer from './shell/RecoveryOffer.vue';
import ShortcutsDialog from './shell/ShortcutsDialog.vue';
import StartPage from './start/StartPage.vue';

const cases = useCaseStore();
const isReady = ref(false);
void Promise.all([useLayoutStore().restore(), useFileStore().start()]).finally(() => (isReady.value = true));

useTitle(
  computed(() => (cases.current ? `${cases.isEdited ? '• ' : ''}${cases.current.file.name} – Couplet` : 'Couplet')),
);
</script>

<template>
  <div v-if="isReady" class="window">
    <RecoveryOffer />
    <CaseWorkspace v-if="cases.current" :key="cases.openings" class="page" :opened="cases.current" />
    <StartPage v-else class="page" />
  </div>
  <DropHint />
  <ImportDialog />
  <ShortcutsDialog />
  <ProblemDialog />
</template>

<style scoped>
.window {
  display: flex;
  flex-direction: column;
  height: 100%;
}
.page {
  flex: 1;
  min-height: 0;
}
</style>
