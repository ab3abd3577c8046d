<script setup lang="ts">
import { Copy, Trash2 } from '@lucide/vue';
import IconButton from '../../widgets/IconButton.vue';
import PanelHeading from '../../widgets/PanelHeading.vue';
import RefusalNote from '../../widgets/RefusalNote.vue';
import { useEditing } from '../form/use-editing';
import { itemName } from '../item-at';
import { isNamed, removeItem, useItemStore } from '../item-store';
import type { ModelItem } from '../selection-store';

const { item, note = undefined } = defineProps<{ item: ModelItem; title: string; kind: string; note?: string }>();

const items = useItemStore();
const { opened, refusal, apply } = useEditing();
const remove = () => apply(`Delete ${itemName(item, opened.value.document)}`, (draft) => removeItem(draft, item));
</script>

<template>
  <PanelHeading :title="title" :kind="kind" :note="note">
    <slot />
    <IconButton v-if="isNamed(item)" :label="`Duplicate ${item.kind}`" :icon="Copy" @click="items.duplicate(item)" />
    <IconButton :label="`Delete ${item.kind}`" :icon="Trash2" @click="remove" />
  </PanelHeading>
  <RefusalNote class="inset" :problems="refusal" />
</template>

<style scoped>
.inset {
  margin: 0 14px 12px;
}
</style>
