<script setup lang="ts">
import type { ColourScale } from './colour-scale';

defineProps<{ scale: ColourScale }>();
</script>

<template>
  <div class="legend" role="group" :aria-label="`${scale.phase} colour bar`">
    <p>
      <span class="one-line">{{ scale.title }}</span>
      <span class="muted">{{ scale.phase }}</span>
    </p>
    <div class="bar muted figures" :style="{ background: `linear-gradient(to right, ${scale.stops.join()})` }">
      <span v-for="{ label, share } in scale.ticks" :key="share" :style="{ left: `${100 * share}%` }">{{ label }}</span>
    </div>
  </div>
</template>

<style scoped>
.legend {
  flex: 0 1 210px;
  min-width: 0;
  font-size: 11px;
}
p {
  display: flex;
  justify-content: space-between;
  gap: 8px;
}
.bar {
  position: relative;
  height: 8px;
  margin: 1px 0 17px;
  border-radius: 2px;
}
.bar span {
  position: absolute;
  top: 10px;
  translate: -50%;
}
.bar span::before {
  position: absolute;
  top: -2px;
  left: 50%;
  height: 3px;
  border-left: 1px solid;
  content: '';
}
</style>
