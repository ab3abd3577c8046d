<script setup lang="ts">
import { ChevronRight, CircleAlert, Plus, TriangleAlert } from '@lucide/vue';
import { computed, useTemplateRef, watch } from 'vue';
import type { Problem } from '../../../solver/case/problem';
import type { MenuEntry } from '../../widgets/menu-entry';
import MenuButton from '../../widgets/MenuButton.vue';
import type { TreeRow } from './rows';

const { row, errors, warnings } = defineProps<{
  row: TreeRow;
  level: number;
  isCurrent: boolean;
  isFolded: boolean;
  isRenaming: boolean;
  additions: MenuEntry[];
  errors: Problem[];
  warnings: Problem[];
}>();
const emit = defineEmits<{ renamed: [name: string] }>();

const causes = computed(() => [...errors, ...warnings].map(({ cause }) => cause).join('\n'));
const input = useTemplateRef('input');
watch(input, () => input.value?.select());

function leave(isKept: boolean): void {
  if (!input.value) return;
  if (!isKept) input.value.value = row.label;
  input.value.parentElement?.focus();
}
</script>

<template>
  <div
    role="treeitem"
    :tabindex="isCurrent ? 0 : -1"
    :aria-label="`${row.label} ${row.detail ?? ''}`.trim()"
    :aria-description="causes || undefined"
    :aria-level="level"
    :aria-expanded="row.group?.rows.length ? !isFolded : undefined"
  >
    <component :is="row.icon" class="kind" />
    <input
      v-if="isRenaming"
      ref="input"
      class="control"
      aria-label="New name"
      spellcheck="false"
      :defaultValue.prop="row.label"
      @click.stop
      @keydown.stop
      @keydown.enter="leave(true)"
      @keydown.esc="leave(false)"
      @blur="emit('renamed', ($event.target as HTMLInputElement).value.trim())"
    />
    <template v-else>
      <span class="label one-line" :title="causes ? undefined : row.label">{{ row.label }}</span>
      <ChevronRight v-if="isFolded && row.group?.rows.length" class="kind" />
      <span class="detail aside one-line">{{ row.detail }}</span>
    </template>
    <span v-if="causes" class="marker" :class="errors.length > 0 ? 'error' : 'warning'" :title="causes">
      <component :is="errors.length > 0 ? CircleAlert : TriangleAlert" />
    </span>
    <span v-if="row.group && additions.length > 0" class="add" @keydown.enter.stop @keydown.space.stop>
      <MenuButton :label="`Add ${row.group.kind}`" :icon="Plus" :entries="additions" :tabindex="isCurrent ? 0 : -1" />
    </span>
  </div>
</template>

<style scoped>
[role='treeitem'] {
  display: flex;
  align-items: center;
  gap: 7px;
  height: 25px;
  padding: 0 8px;
  border-radius: 5px;
}
[role='treeitem']:hover {
  background: var(--hover);
}
.kind {
  color: var(--muted);
}
[aria-level='1'] {
  margin-top: 3px;
}
[aria-level='1'] .label {
  font-weight: 600;
}
[role='treeitem'][aria-level='2'] {
  padding-left: 24px;
}
[aria-level='2'] .lucide {
  width: 13px;
  height: 13px;
}
[role='treeitem'][aria-selected='true'] {
  background: var(--accent-wash);
  color: var(--accent);
}
[aria-selected='true'] .kind {
  color: inherit;
}
.detail {
  flex: 1;
  text-align: right;
}
/* A long name gives way to a short detail. */
[aria-level='2'] .detail {
  min-width: 54px;
}
input.control {
  flex: 1;
  min-height: 21px;
  padding: 0 4px;
  color: var(--text);
}
.marker,
.add {
  display: flex;
}
.add {
  margin-right: -6px;
}
.error {
  color: var(--danger);
}
.warning {
  color: var(--warning);
}
</style>
