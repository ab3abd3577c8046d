<script setup lang="ts">
import { computed } from 'vue';
import { formatQuantity, roundStep } from '../../solver/results/quantities';

const { metresPerPixel } = defineProps<{ metresPerPixel: number }>();

const length = computed(() => roundStep(45 * metresPerPixel));
</script>

<template>
  <div class="scale overlay muted">
    {{ formatQuantity(length, 'm') }}
    <i :style="{ width: `${length / metresPerPixel}px` }" />
  </div>
</template>

<style scoped>
.scale {
  bottom: 8px;
  left: 10px;
  padding: 3px 10px 7px;
  font-size: 11px;
  text-align: center;
  pointer-events: none;
}
i {
  display: block;
  height: 5px;
  border: 1px solid;
  border-top: 0;
}
</style>
