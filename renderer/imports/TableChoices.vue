<script setup lang="ts">
import { computed } from 'vue';
import type { Columns } from '../../solver/import/imported';
import { formatFigure } from '../../solver/results/quantities';
import ChoiceRow from './ChoiceRow.vue';
import LinePreview from './LinePreview.vue';

const { table } = defineProps<{ table: Columns }>();
const columns = defineModel<[number, number]>('columns', { default: () => [0, 1] });
const argumentUnit = defineModel<string>('argumentUnit');
const valueUnit = defineModel<string>('valueUnit');
const repeat = defineModel<boolean>('repeat');

const mostDrawn = 2000;
const points = computed(() => {
  const stride = Math.ceil(table.rows.length / mostDrawn);
  return table.rows.filter((_, row) => row % stride === 0).map((row) => columns.value.map((column) => row[column]));
});

const roles = [
  { label: 'Argument', unit: argumentUnit },
  { label: 'Value', unit: valueUnit },
];

function range(column: number): string {
  const ends = [Math.min, Math.max].map((pick) =>
    table.rows.reduce((found, row) => pick(found, row[column]), table.rows[0][column]),
  );
  return ends.map((end) => formatFigure(end, 4)).join(' to ');
}
const ranges = computed(() => columns.value.map(range));

function pick(role: number, { target }: Event): void {
  const column = Number((target as HTMLSelectElement).value);
  columns.value = role === 0 ? [column, columns.value[1]] : [columns.value[0], column];
  roles[role].unit.value = undefined;
}
</script>

<template>
  <LinePreview :lines="[points]" />
  <ChoiceRow v-for="({ label, unit }, role) in roles" :key="label" :label="label">
    <select class="control" :aria-label="`${label} column`" :value="columns[role]" @change="pick(role, $event)">
      <option v-for="({ title }, column) in table.columns" :key="column" :value="column">
        {{ title || `Column ${column + 1}` }}
      </option>
    </select>
    <span class="unit">
      <input
        class="control"
        :aria-label="`${label} unit`"
        placeholder="SI unit"
        :value="unit.value ?? table.columns[columns[role]]?.unit"
        @input="unit.value = ($event.target as HTMLInputElement).value"
      />
      <span class="muted figures one-line">{{ ranges[role] }}</span>
    </span>
  </ChoiceRow>
  <ChoiceRow label="Past its end">
    <label class="unit"><input v-model="repeat" type="checkbox" />Repeat the table</label>
  </ChoiceRow>
</template>

<style scoped>
.unit {
  display: flex;
  align-items: center;
  gap: 8px;
}
input.control {
  flex: none;
  width: 68px;
}
</style>
