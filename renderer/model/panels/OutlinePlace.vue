<script setup lang="ts">
import { computed } from 'vue';
import { dimensions, sameDimension } from '../../../solver/case/expression/dimension';
import { constantValue } from '../../../solver/case/expression/term';
import type { CaseDocument } from '../../../solver/case/load';
import { InputError } from '../../../solver/case/problem';
import FieldRow from '../../widgets/FieldRow.vue';
import { termOf } from '../evaluate';
import TextField from '../form/TextField.vue';
import { fieldUnit, storedValue } from '../form/typed-values';
import { useOpenCase } from '../form/use-editing';
import { measuresOf, setMeasure, type Measure } from '../placing';

const { index } = defineProps<{ index: number }>();

const opened = useOpenCase();
const shape = computed(() => opened.value.model.shapes[index]);
const unit = computed(() => fieldUnit(opened.value.document, 'm'));

function metresOf(typed: string): number {
  const term = termOf(opened.value, storedValue(typed, unit.value) ?? '');
  const isLength = term && (!term.measure.stated || sameDimension(term.measure.dimension, dimensions.length));
  const metres = (isLength ? constantValue(term) : undefined) ?? NaN;
  if (Number.isFinite(metres)) return metres;
  throw new InputError({ path: '', cause: 'This is not a length.', remedy: 'Give one like 12.5 or 0.5 in.' });
}

const field = (measure: Measure) => ({
  path: ['shapes', index, measure],
  shown: String(+(measuresOf(shape.value)[measure] / unit.value.size).toFixed(6)),
  unit: unit.value.symbol,
  step: `${measure === 'width' ? 'Resize' : 'Move'} ${shape.value.name}`,
  write: (draft: CaseDocument, typed: string) => setMeasure(draft, opened.value.model, index, measure, metresOf(typed)),
});
</script>

<template>
  <FieldRow label="Position of the lower left" help="Of the box round the shape, before it is turned." is-stacked>
    <div class="pair">
      <TextField v-bind="field('x')" label="Position x" prefix="x" />
      <TextField v-bind="field('y')" label="Position y" prefix="y" />
    </div>
  </FieldRow>
  <FieldRow label="Width" help="Scales the whole shape from its lower left, in proportion.">
    <TextField v-bind="field('width')" label="Width" />
  </FieldRow>
</template>

<style scoped>
.pair {
  display: grid;
  grid-template-columns: 1fr 1fr;
  gap: 4px;
}
</style>
