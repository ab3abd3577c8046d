<script setup lang="ts">
import { ChevronLeft, ChevronRight } from '@lucide/vue';
import IconButton from './IconButton.vue';
import type { Pages } from './use-pages';

defineProps<{ pages: Pages; noun: string }>();
</script>

<template>
  <div v-if="pages.count > pages.size" class="aside figures">
    <IconButton :label="`Earlier ${noun}`" :icon="ChevronLeft" @click="pages.turn(-1)" />
    {{ pages.shown[0] + 1 }}–{{ pages.shown[0] + pages.shown.length }} of {{ pages.count }}
    <IconButton :label="`Later ${noun}`" :icon="ChevronRight" @click="pages.turn(1)" />
  </div>
</template>

<style scoped>
div {
  display: flex;
  align-items: center;
  justify-content: center;
  gap: 8px;
}
</style>
