<script setup lang="ts">
import { ArrowDown, ArrowUp } from '@lucide/vue';
import { computed, nextTick, ref } from 'vue';
import { controlPoints } from '../../../solver/results/drawing/shape-geometry';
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
import OutlinePlace from './OutlinePlace.vue';

const { item } = defineProps<{ item: ModelItem }>();

const opened = useOpenCase();
const items = useItemStore();
const shapes = computed(() => opened.value.model.shapes);
const path = computed(() => ['shapes', item.index]);

const mostPointsShown = 8;
const pointCount = computed(() => controlPoints(shapes.value[item.index]).length);
const isListed = ref(pointCount.value <= mostPointsShown);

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
    <OutlinePlace v-if="pointCount > 0" :index="item.index" />
    <button
      v-if="!isListed || pointCount > mostPointsShown"
      class="button small"
      :aria-expanded="isListed"
      @click="isListed = !isListed"
    >
      {{ isListed ? 'Hide' : 'Show' }} the {{ pointCount }} points
    </button>
    <FormFields v-if="isListed" :path="path" :except="['name', 'fill', 'rotation', 'pivot']" />
  </PropertySection>
  <PropertySection title="Turn">
    <FormField :path="[...path, 'rotation']" />
    <FormField :path="[...path, 'pivot']" />
  </PropertySection>
</template>
