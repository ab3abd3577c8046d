<script setup lang="ts">
import { computed } from 'vue';
import { InputError } from '../../solver/case/problem';
import { placementOf, scaleOf } from '../../solver/import/add-placement';
import type { Outlines } from '../../solver/import/imported';
import { useCaseStore } from '../model/case-store';
import { dialogUnit } from './bare-lengths';
import ChoiceRow from './ChoiceRow.vue';

const { drawing, stem, unit = undefined } = defineProps<{ drawing: Outlines; stem: string; unit?: string }>();
const position = defineModel<(string | undefined)[]>({ default: () => [] });

const cases = useCaseStore();
const axes = ['x', 'y'] as const;
const { name, metres } = dialogUnit();

/** Unknown until a drawing has its unit. */
const usual = computed(() => {
  try {
    const scale = drawing.ofUnitChord ? 1 : scaleOf(drawing, { unit });
    return placementOf(cases.current?.model.shapes ?? [], drawing, { stem }, scale);
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
});
const figures = computed(() => axes.map((axis) => usual.value && String(+(usual.value.at[axis] / metres).toFixed(6))));
const source = computed(() => {
  if (!usual.value || position.value.some(Boolean)) return '';
  const { at, before } = usual.value;
  return at.x === before?.x && at.y === before.y ? ', where it is now' : ', as in the file';
});

function type(place: number, { target }: Event): void {
  position.value = axes.map((_, axis) => (axis === place ? (target as HTMLInputElement).value : position.value[axis]));
}
</script>

<template>
  <ChoiceRow :label="drawing.ofUnitChord ? 'Nose at' : 'Lower left at'">
    <span class="pair muted">
      <template v-for="(axis, place) in axes" :key="axis">
        {{ axis }}
        <input
          class="control"
          :aria-label="`Position ${axis}`"
          :value="position[place] ?? figures[place]"
          :placeholder="figures[place]"
          @input="type(place, $event)"
        />
      </template>
    </span>
    <span class="muted">{{ name }}{{ source }}</span>
  </ChoiceRow>
</template>

<style scoped>
.pair {
  display: grid;
  grid-template-columns: repeat(2, auto minmax(0, 1fr));
  align-items: center;
  gap: 6px;
}
input {
  color: var(--text);
}
</style>
