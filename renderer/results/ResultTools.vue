<script setup lang="ts">
import { Film, Image as ImageIcon, Pin } from '@lucide/vue';
import { refAutoReset } from '@vueuse/core';
import { ref } from 'vue';
import { hasWebGl } from '../scene/stage';
import { describeInstant } from './compose-shots';
import ExportDialog from './ExportDialog.vue';
import { usePinStore } from './pin-store';
import { usePlaybackStore } from './playback-store';

const pins = usePinStore();
const playback = usePlaybackStore();
const canDraw = hasWebGl();
const exporting = ref<'picture' | 'video' | null>(null);
const hasJustPinned = refAutoReset(false, 2000);

async function pin(): Promise<void> {
  const before = pins.views.length;
  await pins.pin();
  hasJustPinned.value = pins.views.length > before;
}
</script>

<template>
  <span v-if="hasJustPinned" class="aside">Pinned</span>
  <span v-else-if="playback.entries.length < 2 && playback.shots.length > 0" class="aside figures">
    {{ describeInstant(playback.shots[0]) }}
  </span>
  <button class="button quiet" title="Pin to report" aria-label="Pin to report" :disabled="!pins.canPin" @click="pin">
    <Pin />
  </button>
  <button
    class="button quiet"
    title="Export picture"
    aria-label="Export picture"
    :disabled="!canDraw || playback.shots.length === 0"
    @click="exporting = 'picture'"
  >
    <ImageIcon />
  </button>
  <button
    class="button quiet"
    title="Export video"
    aria-label="Export video"
    :disabled="!canDraw || playback.entries.length < 2"
    @click="exporting = 'video'"
  >
    <Film />
  </button>
  <ExportDialog v-if="exporting" :kind="exporting" @close="exporting = null" @keydown.stop />
</template>

<style scoped>
span {
  padding: 0 8px;
}
</style>
