<script setup lang="ts">
import { Plus, X } from '@lucide/vue';
import { computed } from 'vue';
import { setValue } from '../../../solver/case/edit';
import type { CaseDocument } from '../../../solver/case/load';
import { InputError } from '../../../solver/case/problem';
import IconButton from '../../widgets/IconButton.vue';
import PageTurner from '../../widgets/PageTurner.vue';
import RefusalNote from '../../widgets/RefusalNote.vue';
import { usePages } from '../../widgets/use-pages';
import TextField from '../form/TextField.vue';
import { isBareNumber } from '../form/typed-values';
import { useEditing } from '../form/use-editing';
import { tidy } from '../lengths';
import { pasteTable } from '../paste-table';

const { name, points } = defineProps<{ name: string; points: number[][]; units: (string | undefined)[] }>();

const { refusal, apply } = useEditing();
const path = computed(() => ['tables', name, 'points']);
const pages = usePages(
  computed(() => points.length),
  10,
);

/** A row goes wherever its argument puts it. */
function write(draft: CaseDocument, row: number, column: number, typed: string): void {
  if (!isBareNumber(typed)) {
    throw new InputError({
      path: '',
      cause: 'A table holds plain numbers.',
      remedy: 'Use a decimal point, and give the unit above.',
    });
  }
  const next = points.map((point) => [...point]);
  next[row][column] = Number(typed);
  setValue(
    draft,
    path.value,
    next.sort((a, b) => a[0] - b[0]),
  );
}

function add(): void {
  const [before, last] = points.slice(-2);
  apply('Add row', (draft) =>
    setValue(draft, [...path.value, points.length], [tidy(2 * last[0] - before[0]), last[1]]),
  );
  pages.turn(points.length);
}

const remove = (row: number) => apply('Remove row', (draft) => setValue(draft, [...path.value, row], undefined));

function paste(event: ClipboardEvent): void {
  const text = event.clipboardData?.getData('text/plain') ?? '';
  if (!/[\t\n]/.test(text.trim())) return;
  event.preventDefault();
  apply('Paste table', (draft) => pasteTable(draft, name, text));
}
</script>

<template>
  <div role="group" aria-label="Rows" class="grid" @paste="paste">
    <div class="row aside"><span>Argument</span><span>Value</span></div>
    <div v-for="row in pages.shown" :key="row" class="row figures">
      <TextField
        v-for="(title, column) in ['Argument', 'Value']"
        :key="title"
        :label="`${title} ${row + 1}`"
        :path="[...path, row, column]"
        :shown="String(points[row][column])"
        :unit="units[column]"
        :write="(draft, typed) => write(draft, row, column, typed)"
      />
      <IconButton :label="`Remove row ${row + 1}`" :icon="X" :disabled="points.length <= 2" @click="remove(row)" />
    </div>
    <PageTurner :pages="pages" noun="rows" />
    <RefusalNote :problems="refusal" />
  </div>
  <div class="actions">
    <button class="button small" @click="add"><Plus />Add row</button>
    <slot />
  </div>
  <p class="aside">Paste two columns from a spreadsheet into any cell to replace the table.</p>
</template>

<style scoped>
.grid {
  display: grid;
  gap: 3px;
}
.row {
  display: grid;
  grid-template-columns: minmax(0, 1fr) minmax(0, 1fr) 20px;
  align-items: center;
  gap: 4px;
}
.actions {
  display: flex;
  gap: 5px;
}
</style>
