<script setup lang="ts">
import { Eye, X } from '@lucide/vue';
import { useRunStore } from '../run/run-store';
import IconButton from '../widgets/IconButton.vue';
import PropertySection from '../widgets/PropertySection.vue';
import { describeInstant } from './compose-shots';
import { usePinStore } from './pin-store';

const pins = usePinStore();
const runs = useRunStore();
</script>

<template>
  <PropertySection v-if="runs.shown && pins.views.length > 0" title="Pinned views">
    <div v-for="(view, index) in pins.views" :key="index" class="pinned">
      <input
        class="control"
        maxlength="2000"
        placeholder="Caption"
        :aria-label="`Caption of view ${index + 1}`"
        :title="describeInstant({ run: runs.shown, time: view.time })"
        :value="view.caption"
        @change="pins.recaption(index, ($event.target as HTMLInputElement).value)"
      />
      <IconButton :label="`Show view ${index + 1}`" :icon="Eye" @click="pins.show(view)" />
      <IconButton :label="`Unpin view ${index + 1}`" :icon="X" @click="pins.remove(index)" />
    </div>
  </PropertySection>
</template>

<style scoped>
.pinned {
  display: flex;
  align-items: center;
  gap: 2px;
}
input {
  flex: 1;
  padding: 0 7px;
  text-overflow: ellipsis;
}
</style>
