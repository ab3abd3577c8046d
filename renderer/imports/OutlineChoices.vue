<script setup lang="ts">
import { computed } from 'vue';
import { InputError } from '../../solver/case/problem';
import type { Shape } from '../../solver/case/model';
import { traceLoop } from '../../solver/geometry/outline';
import type { Outlines } from '../../solver/import/imported';
import ChoiceRow from './ChoiceRow.vue';
import FillSelect from './FillSelect.vue';
import LengthUnit from './LengthUnit.vue';
import LinePreview from './LinePreview.vue';

const { drawing } = defineProps<{ drawing: Outlines }>();
const unit = defineModel<string>('unit');
const chord = defineModel<string>('chord');
const fill = defineModel<string>('fill');

function pointsRound({ name, shape }: Outlines['outlines'][number]): number[][] {
  try {
    // An imported outline holds numbers alone, and so needs no evaluation.
    const { pieces } = traceLoop({ name, fill: 'hole', rotation: 0, ...shape } as Shape, 0);
    return pieces.map(({ first }) => [first.x, first.y]);
  } catch (error) {
    if (error instanceof InputError) return [];
    throw error;
  }
}
const loops = computed(() => drawing.outlines.map(pointsRound));
</script>

<template>
  <LinePreview :lines="loops" is-drawing />
  <ChoiceRow v-if="drawing.ofUnitChord" label="Chord">
    <input v-model="chord" class="control" aria-label="Chord" placeholder="Such as 150 mm" />
    <span class="muted">A bare number is in metres</span>
  </ChoiceRow>
  <LengthUnit v-else v-model="unit" :size="drawing.size" :stated="drawing.unit" />
  <ChoiceRow label="Fill">
    <FillSelect v-model="fill" aria-label="Fill" hole-label="Hole: a rigid obstacle" />
  </ChoiceRow>
</template>
