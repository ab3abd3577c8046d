<script setup lang="ts">
import { useEventListener } from '@vueuse/core';
import { provide, toRef, type Component } from 'vue';
import type { OpenCase } from './case-store';
import { openCaseKey } from './form/use-editing';
import CasePanel from './panels/CasePanel.vue';
import ConditionPanel from './panels/ConditionPanel.vue';
import EdgesPanel from './panels/EdgesPanel.vue';
import MaterialPanel from './panels/MaterialPanel.vue';
import MeshPanel from './panels/MeshPanel.vue';
import MethodPanel from './panels/MethodPanel.vue';
import MonitorPanel from './panels/MonitorPanel.vue';
import ParametersPanel from './panels/ParametersPanel.vue';
import ShapePanel from './panels/ShapePanel.vue';
import TablePanel from './panels/TablePanel.vue';
import type { ModelItem } from './selection-store';

const { opened } = defineProps<{ item: ModelItem; opened: OpenCase }>();

provide(
  openCaseKey,
  toRef(() => opened),
);

/** A press in the sketch replaces the panel before focus moves, which would lose what was being typed. */
function leaveField({ target }: PointerEvent): void {
  const field = document.activeElement;
  if (field instanceof HTMLElement && field.closest('label.control')?.contains(target as Node) === false) field.blur();
}
useEventListener(window, 'pointerdown', leaveField, { capture: true });

const singlePanels: Partial<Record<ModelItem['kind'], Component>> = {
  case: CasePanel,
  parameters: ParametersPanel,
  edges: EdgesPanel,
  mesh: MeshPanel,
  method: MethodPanel,
};
const itemPanels: Partial<Record<ModelItem['kind'], Component>> = {
  table: TablePanel,
  shape: ShapePanel,
  material: MaterialPanel,
  condition: ConditionPanel,
  monitor: MonitorPanel,
};
</script>

<template>
  <component :is="singlePanels[item.kind]" v-if="singlePanels[item.kind]" />
  <component :is="itemPanels[item.kind]" v-else :key="item.index" :item="item" />
</template>
