<script setup lang="ts">
import { ChevronDown, ChevronRight } from '@lucide/vue';
import { computed, reactive } from 'vue';
import type { Model } from '../../solver/case/model';
import { formatCount } from '../quantities';
import { useRunStore } from '../run/run-store';
import { useMeshStore } from './mesh-store';
import { useSelectionStore } from './selection-store';
import { treeRows, type TreeRow } from './tree';

const { model } = defineProps<{ model: Model }>();

const selection = useSelectionStore();
const meshes = useMeshStore();
const runs = useRunStore();
const folded = reactive(new Set<string>());

const meshDetail = computed(() => {
  if (meshes.isMeshing) return 'meshing…';
  return meshes.mesh ? `${formatCount(meshes.mesh.cellRegions.length)} cells` : 'failed';
});

const rows = computed(() =>
  treeRows(model, runs.all, meshDetail.value).flatMap((row) => [
    { ...row, level: 1 },
    ...((!folded.has(row.label) && row.children) || []).map((child) => ({ ...child, level: 2 })),
  ]),
);

const isSelected = ({ item }: TreeRow) => item?.kind === selection.item.kind && item.index === selection.item.index;

function activate({ item, label }: TreeRow): void {
  if (item) selection.item = item;
  else if (!folded.delete(label)) folded.add(label);
}

function step({ target }: KeyboardEvent, direction: 'nextElementSibling' | 'previousElementSibling'): void {
  const row = (target as Element)[direction] as HTMLElement | null;
  row?.focus();
  if (row?.hasAttribute('aria-selected')) row.click();
}
</script>

<template>
  <nav
    role="tree"
    aria-label="Model"
    @keydown.down.prevent="step($event, 'nextElementSibling')"
    @keydown.up.prevent="step($event, 'previousElementSibling')"
  >
    <button
      v-for="row in rows"
      :key="row.item ? `${row.item.kind} ${row.item.index}` : row.label"
      role="treeitem"
      :aria-level="row.level"
      :aria-selected="row.item && isSelected(row)"
      :aria-expanded="row.children?.length ? !folded.has(row.label) : undefined"
      @click="activate(row)"
    >
      <component :is="row.icon" />
      <span class="label one-line">{{ row.label }}</span>
      <span class="detail muted one-line">{{ row.detail }}</span>
      <component :is="folded.has(row.label) ? ChevronRight : ChevronDown" v-if="row.children?.length" />
    </button>
  </nav>
</template>

<style scoped>
nav {
  padding: 4px 6px 12px;
}
button {
  display: flex;
  align-items: center;
  gap: 7px;
  width: 100%;
  height: 25px;
  padding: 0 8px;
  border-radius: 5px;
}
button:hover {
  background: var(--hover);
}
.lucide {
  color: var(--muted);
}
[aria-level='1'] {
  margin-top: 4px;
}
[aria-level='1'] .label {
  font-weight: 600;
}
[aria-level='2'] {
  padding-left: 24px;
}
[aria-level='2'] .lucide {
  width: 13px;
  height: 13px;
}
button[aria-selected='true'] {
  background: var(--accent-wash);
  color: var(--accent);
}
[aria-selected='true'] .lucide {
  color: inherit;
}
.detail {
  flex: 1;
  font-size: 12px;
  text-align: right;
}
</style>
