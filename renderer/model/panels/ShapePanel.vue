<script setup lang="ts">
import { ArrowDown, ArrowUp } from '@lucide/vue';
import { computed, nextTick } from 'vue';
import IconButton from '../../widgets/IconButton.vue';
import PropertySection from '../../widgets/PropertySection.vue';
import FormField from '../form/FormField.vue';
import FormFields from '../form/FormFields.vue';
import { useOpenCase } from '../form/use-editing';
import { useItemStore } from '../item-store';
import { capitalised } from '../names';
import type { ModelItem } from '../selection-store';
import ItemHeading from './ItemHeading.vue';
import NameRow from './NameRow.vue';

const { item } = defineProps<{ item: ModelItem }>();

const opened = useOpenCase();
const items = useItemStore();
const shapes = computed(() => opened.value.model.shapes);
const path = computed(() => ['shapes', item.index]);

/** The panel is made anew for the shape's new place, so the button is found again. */
async function move(by: number, { currentTarget }: Event): Promise<void> {
  const { ariaLabel } = currentTarget as HTMLElement;
  items.reorder(item, item.index + by);
  await nextTick();
  document.querySelector<HTMLElement>(`[aria-label="${ariaLabel}"]`)?.focus();
}
</script>

<template>
  <ItemHeading :item="item" :kind="capitalised(shapes[item.index].type)" :title="shapes[item.index].name">
    <IconButton label="Paint earlier" :icon="ArrowUp" :disabled="item.index === 0" @click="move(-1, $event)" />
    <IconButton
      label="Paint later"
      :icon="ArrowDown"
      :disabled="item.index === shapes.length - 1"
      @click="move(1, $event)"
    />
  </ItemHeading>
  <PropertySection>
    <NameRow :item="item" :path="path" :name="shapes[item.index].name" />
    <FormField :path="[...path, 'fill']" />
  </PropertySection>
  <PropertySection title="Dimensions">
    <FormFields :path="path" :except="['name', 'fill', 'rotation', 'pivot']" />
  </PropertySection>
  <PropertySection title="Turn">
    <FormField :path="[...path, 'rotation']" />
    <FormField :path="[...path, 'pivot']" />
  </PropertySection>
</template>
