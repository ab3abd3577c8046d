<script setup lang="ts">
import { computed, reactive } from 'vue';
import type { Columns } from '../../solver/case/table/columns';
import type { Chart, Series } from '../../solver/results/chart';
import { measuredSeries } from '../../solver/results/chart-measured';
import ModalDialog from '../shell/ModalDialog.vue';
import SelectBox from '../widgets/SelectBox.vue';

const { name, table, chart } = defineProps<{ name: string; table: Columns; chart: Chart }>();
const emit = defineEmits<{ accept: [series: Series]; close: [] }>();

const axes = ['x', 'y'] as const;
const choiceOf = (column: number) => ({ column, unit: table.columns[column]?.unit ?? '' });
const choices = reactive({ x: choiceOf(0), y: choiceOf(Math.min(1, table.columns.length - 1)) });
const options = table.columns.map(({ title }, index) => ({
  value: String(index),
  label: title || `Column ${index + 1}`,
}));
const outcome = computed(() =>
  measuredSeries(chart, table.columns[choices.y.column].title || name, table.rows, choices.x, choices.y),
);

function accept(): void {
  if (typeof outcome.value !== 'string') emit('accept', outcome.value);
}
</script>

<template>
  <ModalDialog :title="`Overlay ${name} on ${chart.title}`" @close="emit('close')">
    <div class="choices">
      <template v-for="axis in axes" :key="axis">
        <span class="muted one-line">{{ chart[axis].label }}</span>
        <SelectBox
          :label="`Column for ${axis}`"
          :value="String(choices[axis].column)"
          :options="options"
          @choose="choices[axis] = choiceOf(Number($event))"
        />
        <input
          v-model="choices[axis].unit"
          class="control"
          :aria-label="`Unit of ${axis}`"
          placeholder="Unit"
          @keydown.enter.prevent="accept"
        />
      </template>
    </div>
    <p v-for="note in table.notes" :key="note" class="aside prose">{{ note }}</p>
    <p class="aside prose">The overlay is not saved, and is not in the report.</p>
    <p v-if="typeof outcome === 'string'" role="alert" class="prose">{{ outcome }}</p>
    <template #actions>
      <button class="button" @click="emit('close')">Cancel</button>
      <button class="button primary" :disabled="typeof outcome === 'string'" @click="accept">Overlay</button>
    </template>
  </ModalDialog>
</template>

<style scoped>
.choices {
  display: grid;
  grid-template-columns: 130px 1fr 90px;
  align-items: center;
  gap: 8px;
  padding: 2px 2px 8px;
}
input {
  padding: 0 6px;
}
[role='alert'] {
  color: var(--danger);
}
</style>
