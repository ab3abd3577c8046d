<script setup lang="ts">
import { computed } from 'vue';
import { valueAt, type Path } from '../../../solver/case/path';
import { formatFigure } from '../../../solver/results/quantities';
import { lengthUnitOf } from '../lengths';
import { useOpenCase } from './use-editing';

const { path } = defineProps<{ path: Path }>();

const opened = useOpenCase();
const text = computed(() => {
  const { model, document } = opened.value;
  const [size, { scale }, { name, metres }] = [valueAt(model, path), model.mesh, lengthUnitOf(document)];
  if (typeof size !== 'number' || scale === 1) return '';
  return `× ${formatFigure(scale, 3)} = ${formatFigure((size * scale) / metres, 3)} ${name}`;
});
</script>

<template>
  <p v-if="text" class="aside figures" title="The size in the mesh, after the size factor">{{ text }}</p>
</template>

<style scoped>
p {
  grid-column: 2;
  padding-left: 8px;
}
</style>
