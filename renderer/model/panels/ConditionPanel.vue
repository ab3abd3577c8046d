<script setup lang="ts">
import { computed } from 'vue';
import PropertySection from '../../widgets/PropertySection.vue';
import { startingCondition } from '../conditions';
import FormField from '../form/FormField.vue';
import FormFields from '../form/FormFields.vue';
import { useBorders } from '../form/use-borders';
import { useOpenCase } from '../form/use-editing';
import VariantField from '../form/VariantField.vue';
import { choiceName, conditionNotes } from '../names';
import type { ModelItem } from '../selection-store';
import ItemHeading from './ItemHeading.vue';

const { item } = defineProps<{ item: ModelItem }>();

const opened = useOpenCase();
const borders = useBorders();
const condition = computed(() => opened.value.model.conditions[item.index]);
const path = computed(() => ['conditions', item.index]);
const hasValues = computed(() => Object.keys(condition.value).length > 2);
const advice = computed(() => {
  const { type } = condition.value;
  const free = type === 'velocity' || type === 'displacement' ? ' An empty component is free.' : '';
  return `Use ${type === 'flow-rate' ? '' : 'x, y, '}t, parameters and tables.${free}`;
});

const convert = (type: string) =>
  startingCondition(type, condition.value.on, { ...opened.value, borders: borders.value });
</script>

<template>
  <ItemHeading
    :item="item"
    kind="Condition"
    :title="choiceName(condition.type)"
    :note="conditionNotes[condition.type]"
  />
  <PropertySection>
    <VariantField :path="path" :convert="convert" />
    <FormField :path="[...path, 'on']" />
  </PropertySection>
  <PropertySection v-if="hasValues">
    <FormFields :path="path" :except="['on']" />
    <p class="aside">{{ advice }}</p>
  </PropertySection>
</template>
