<script setup lang="ts">
import { useTitle } from '@vueuse/core';
import { computed, ref } from 'vue';
import { useCaseStore } from './model/case-store';
import CaseWorkspace from './shell/CaseWorkspace.vue';
import { useCommandStore } from './shell/command-store';
import ProblemDialog from './shell/ProblemDialog.vue';
import StartPage from './start/StartPage.vue';

const cases = useCaseStore();
const isReady = ref(false);
void useCommandStore()
  .openStartupCase()
  .then(() => (isReady.value = true));

useTitle(
  computed(() => (cases.current ? `${cases.isEdited ? '• ' : ''}${cases.current.file.name} – Couplet` : 'Couplet')),
);
</script>

<template>
  <CaseWorkspace v-if="cases.current" :key="cases.openings" :opened="cases.current" />
  <StartPage v-else-if="isReady" />
  <ProblemDialog />
</template>
