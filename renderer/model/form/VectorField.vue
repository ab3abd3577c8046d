<script setup lang="ts">
import { computed } from 'vue';
import type { Path } from '../../../solver/case/path';
import type { Hint } from './hints';
import QuantityField from './QuantityField.vue';
import { useOpenCase } from './use-editing';

defineProps<{ label: string; path: Path; hint: Hint; allowsFree?: boolean }>();

const opened = useOpenCase();
const axes = computed(() => ['x', 'y', 'z'].slice(0, opened.value.model.dimension));
</script>

<template>
  <div class="vector" :class="{ abreast: !hint.varies }">
    <QuantityField
      v-for="(axis, index) in axes"
      :key="axis"
      :label="`${label} ${axis}`"
      :path="[...path, index]"
      :prefix="axis"
      :unit="hint.unit"
      :placeholder="allowsFree ? 'free' : hint.fallback"
    />
  </div>
</template>

<style scoped>
.vector {
  display: grid;
  gap: 4px;
}
.abreast {
  grid-template-columns: repeat(auto-fit, minmax(64px, 1fr));
}
</style>
