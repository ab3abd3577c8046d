<script setup lang="ts">
import { computed } from 'vue';
import { constantValue } from '../../../solver/case/expression/term';
import type { CaseDocument } from '../../../solver/case/load';
import { valueAt, type Path } from '../../../solver/case/path';
import { formatFigure, formatQuantity } from '../../../solver/results/quantities';
import { termOf, unitOf } from '../evaluate';
import { setPivot } from '../placing';
import { hintAt } from './hints';
import TextField from './TextField.vue';
import { fieldUnit, isBareNumber, shownText, storedValue } from './typed-values';
import { useOpenCase } from './use-editing';
import { writeValue } from './write-value';

const {
  path,
  unit = '',
  placeholder = undefined,
  prefix = undefined,
} = defineProps<{
  label: string;
  path: Path;
  unit?: string;
  placeholder?: string;
  prefix?: string;
}>();

const opened = useOpenCase();
const own = computed(() => fieldUnit(opened.value.document, unit));
const value = computed(() => valueAt(opened.value.document, path));

const result = computed(() => {
  const text = value.value;
  // A number with its unit says all there is to say.
  if (typeof text !== 'string' || (isBareNumber(text.split(' ')[0]) && /^\S+( [^\s\d]\S*)?$/.test(text)))
    return undefined;
  const term = termOf(opened.value, text);
  const amount = term && constantValue(term);
  if (!term || amount === undefined) return undefined;
  if (unit !== 'm' && unit !== '°') return formatQuantity(amount, unit || unitOf(term), 4);
  return `${formatFigure(amount / own.value.size, 4)} ${own.value.symbol}`;
});

function write(draft: CaseDocument, typed: string): void {
  const [section, index, key, axis] = path;
  const stored = storedValue(typed, own.value);
  if (section === 'shapes' && key === 'pivot') setPivot(draft, opened.value.model, Number(index), Number(axis), stored);
  else writeValue(draft, path, stored);
}
</script>

<template>
  <TextField
    :label="label"
    :path="path"
    :shown="shownText(value, own)"
    :write="write"
    :placeholder="placeholder"
    :prefix="prefix"
    :unit="own.symbol"
    :result="result"
    :wraps="Boolean(hintAt(opened.document, path).varies)"
  />
</template>
