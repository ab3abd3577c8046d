<script setup lang="ts">
import { computed } from 'vue';
import PanelHeading from '../widgets/PanelHeading.vue';
import PropertyRow from '../widgets/PropertyRow.vue';
import PropertySection from '../widgets/PropertySection.vue';
import type { OpenCase } from './case-store';
import CaseField from './CaseField.vue';
import { useMeshStore } from './mesh-store';
import { conditionSheet, materialSheet, monitorSheet, shapeSheet } from './part-sheets';
import type { ModelItem } from './selection-store';
import { caseSheet, meshSheet, methodSheet } from './setting-sheets';
import type { Sheet } from './sheet';

const { item, opened } = defineProps<{ item: ModelItem; opened: OpenCase }>();

const meshes = useMeshStore();
const sheets: Record<ModelItem['kind'], (opened: OpenCase, index: number) => Sheet> = {
  case: caseSheet,
  shape: shapeSheet,
  material: materialSheet,
  condition: conditionSheet,
  mesh: (opened) => meshSheet(opened, meshes.mesh),
  method: methodSheet,
  monitor: monitorSheet,
};
const sheet = computed(() => sheets[item.kind](opened, item.index));
const sections = computed(() => Object.entries(sheet.value.sections).filter(([, rows]) => rows.length > 0));
</script>

<template>
  <PanelHeading :title="sheet.title" :kind="sheet.kind" :note="sheet.note" />
  <PropertySection v-for="[title, rows] in sections" :key="title" :title="title">
    <template v-for="(row, index) in rows" :key="'path' in row ? JSON.stringify(row.path) : index">
      <CaseField v-if="'path' in row" :field="row" :text="opened.text" />
      <PropertyRow v-else :label="row.label">{{ row.text }}</PropertyRow>
    </template>
  </PropertySection>
</template>
