<script setup lang="ts">
import { computed } from 'vue';
import { InputError } from '../../solver/case/problem';
import { traceLoop } from '../../solver/geometry/outline';
import { shapeOf } from '../../solver/import/add-placement';
import type { Outlines } from '../../solver/import/imported';
import { dialogUnit } from './bare-lengths';
import ChoiceRow from './ChoiceRow.vue';
import FillSelect from './FillSelect.vue';
import LengthUnit from './LengthUnit.vue';
import LinePreview from './LinePreview.vue';
import PositionChoice from './PositionChoice.vue';

const { drawing } = defineProps<{ drawing: Outlines; stem: string }>();
const unit = defineModel<string>('unit');
const chord = defineModel<string>('chord');
const fill = defineModel<string>('fill');
const position = defineModel<(string | undefined)[]>('position');

function pointsRound(outline: Outlines['outlines'][number]): number[][] {
  try {
    const { pieces } = traceLoop(shapeOf(outline), 0);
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
    <span class="muted">A bare number is in {{ dialogUnit().name }}</span>
  </ChoiceRow>
  <LengthUnit v-else v-model="unit" :size="drawing.size" :stated="drawing.unit" />
  <PositionChoice v-model="position" :drawing="drawing" :stem="stem" :unit="unit" />
  <ChoiceRow label="Fill">
    <FillSelect v-model="fill" aria-label="Fill" hole-label="Hole: a rigid obstacle" />
  </ChoiceRow>
</template>
