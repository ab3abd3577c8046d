<script setup lang="ts">
import ModalDialog from '../shell/ModalDialog.vue';
import { useReportStore } from './report-store';

const report = useReportStore();
</script>

<template>
  <ModalDialog v-if="report.isOpen" title="Report" @close="report.close" />
</template>
