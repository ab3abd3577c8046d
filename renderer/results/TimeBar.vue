<script setup lang="ts">
import { Pause, Play, StepBack, StepForward } from '@lucide/vue';
import { computed } from 'vue';
import { countOf } from '../shell/count-of';
import IconButton from '../widgets/IconButton.vue';
import SelectBox from '../widgets/SelectBox.vue';
import { describeInstant } from './compose-shots';
import { usePlaybackStore } from './playback-store';
import { nearestIndex } from './timeline';

const playback = usePlaybackStore();
const speeds = [0.1, 0.25, 0.5, 1, 2, 4].map((speed) => ({ value: String(speed), label: `${speed}×` }));

const last = computed(() => playback.entries.length - 1);
const instant = computed(() => (playback.shots.length > 0 ? describeInstant(playback.shots[0]) : ''));
const flaws = computed(() => [...playback.damaged].map((time) => nearestIndex(playback.entries, time) / last.value));
</script>

<template>
  <div class="time-bar" role="group" aria-label="Playback">
    <IconButton label="Previous frame" :icon="StepBack" @click="playback.step(-1)" />
    <IconButton
      class="play"
      :label="playback.isPlaying ? 'Pause' : 'Play'"
      :icon="playback.isPlaying ? Pause : Play"
      @click="playback.toggle"
    />
    <IconButton label="Next frame" :icon="StepForward" @click="playback.step(1)" />
    <div class="track">
      <input
        type="range"
        aria-label="Time"
        :aria-valuetext="instant"
        :max="last"
        :style="{ '--played': `${(100 * playback.index) / last}%` }"
        :value="playback.index"
        @input="playback.goTo(($event.target as HTMLInputElement).valueAsNumber)"
      />
      <i v-for="share in flaws" :key="share" :style="{ left: `calc(5px + ${share} * (100% - 12px))` }" />
    </div>
    <span v-if="flaws.length > 0" class="note damaged">{{ countOf(flaws.length, 'damaged frame') }} skipped</span>
    <span v-if="playback.isLive" class="note live">Live</span>
    <span class="instant figures">{{ instant }}</span>
    <SelectBox
      label="Playback speed"
      :value="String(playback.speed)"
      :options="speeds"
      @choose="playback.speed = Number($event)"
    />
  </div>
</template>

<style scoped>
.time-bar {
  display: flex;
  align-items: center;
  gap: 2px;
  padding: 3px 6px;
  border-top: 1px solid var(--border);
  background: var(--panel);
  font-size: 12px;
  white-space: nowrap;
}
.time-bar .play {
  color: var(--accent);
}
.track {
  position: relative;
  display: flex;
  flex: 1;
  min-width: 40px;
  margin: 0 8px;
}
input {
  width: 100%;
  height: 20px;
  background: linear-gradient(to right, var(--accent-fill) var(--played), var(--strong-border) 0) center / 100% 3px
    no-repeat;
  appearance: none;
}
input::-webkit-slider-thumb {
  width: 12px;
  height: 12px;
  border-radius: 50%;
  background: var(--accent-fill);
  appearance: none;
}
input:focus-visible {
  outline: 0;
}
input:focus-visible::-webkit-slider-thumb {
  box-shadow:
    0 0 0 2px var(--panel),
    0 0 0 4px var(--accent);
}
i {
  position: absolute;
  inset-block: 4px;
  border-left: 2px solid var(--danger);
  pointer-events: none;
}
.note {
  padding-right: 8px;
}
.damaged {
  color: var(--warning);
}
.live {
  color: var(--good);
  font-weight: 600;
}
.instant {
  min-width: 76px;
  padding-right: 8px;
  text-align: right;
}
.time-bar select {
  width: 68px;
  min-height: 24px;
}
</style>
