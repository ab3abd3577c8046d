<script setup lang="ts">
import { Download } from '@lucide/vue';
import IconButton from '../widgets/IconButton.vue';

defineProps<{
  label: string;
  headings: string[];
  /** The cells are words, not figures. */
  isText?: boolean;
  rows: { name: string; unit?: string; cells: string[]; tone?: 'good' | 'poor' }[];
}>();
defineEmits<{ export: [] }>();
</script>

<template>
  <section class="prose">
    <table :class="isText ? 'text' : 'figures'" :aria-label="label">
      <thead class="muted">
        <tr>
          <th v-for="(heading, index) in headings" :key="index" scope="col">{{ heading }}</th>
        </tr>
      </thead>
      <tbody>
        <tr v-for="({ name, unit, cells, tone }, row) in rows" :key="row" :class="tone">
          <th scope="row">
            {{ name }}<span v-if="unit" class="muted">, {{ unit }}</span>
          </th>
          <td v-for="(cell, index) in cells" :key="index">{{ cell }}</td>
        </tr>
      </tbody>
    </table>
    <IconButton :label="`Export ${label.toLowerCase()} as CSV`" :icon="Download" @click="$emit('export')" />
    <p class="aside"><slot /></p>
  </section>
</template>

<style scoped>
section {
  display: grid;
  grid-template-columns: minmax(0, 1fr) auto;
  gap: 6px 8px;
}
table {
  border-collapse: collapse;
}
th,
td {
  padding: 4px 0 4px 12px;
  border-bottom: 1px solid var(--border);
  text-align: right;
}
th {
  font-weight: 500;
}
th:first-child {
  padding-left: 0;
  text-align: left;
}
.text :is(th, td) {
  text-align: left;
  vertical-align: top;
}
.text th:first-child {
  width: 34%;
}
thead {
  font-size: 12px;
}
.good td:last-child {
  color: var(--good);
}
.poor td:last-child {
  color: var(--danger);
}
</style>
