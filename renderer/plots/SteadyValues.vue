<script setup lang="ts">
import { X } from '@lucide/vue';
import { computed } from 'vue';
import { displayUnit, formatReading } from '../../solver/results/quantities';
import IconButton from '../widgets/IconButton.vue';
import { useProbeStore } from './probe-store';
import ProbeNote from './ProbeNote.vue';
import { largestSize, type SignalGroup } from './signals';

const { group, other = undefined } = defineProps<{
  group: SignalGroup;
  other?: { name: string; group: SignalGroup };
}>();

const probes = useProbeStore();
const subject = computed(() => (group.probe ? `at ${group.probe.place}` : group.subject));
const lastValues = ({ traces }: SignalGroup) => traces.map(({ values }) => values.at(-1) ?? NaN);
const unit = computed(() => displayUnit(largestSize(lastValues(group)), group.unit));
const readings = (of: SignalGroup) =>
  lastValues(of).map((value) => (Number.isFinite(value) ? formatReading(value / unit.value.size) : '–'));
</script>

<template>
  <figure :aria-label="group.title" class="prose">
    <figcaption>
      <strong>{{ group.title }}</strong>
      <span class="muted subject one-line" :title="subject">{{ subject }}</span>
      <IconButton v-if="group.probe" label="Remove the probe" :icon="X" @click="probes.remove(group.probe.id)" />
    </figcaption>
    <p v-for="({ name }, index) in group.traces" :key="name">
      <span class="muted name one-line" :title="name">{{ group.probe ? group.subject : name }}</span>
      <span class="reading figures" :aria-label="name"
        >{{ readings(group)[index] }} <small class="muted">{{ unit.symbol }}</small></span
      >
      <span v-if="other" class="other aside figures">
        <span class="one-line" :title="other.name">{{ other.name }}</span>
        <span>{{ readings(other.group)[index] }} {{ unit.symbol }}</span>
      </span>
    </p>
    <ProbeNote :group="group" />
  </figure>
</template>

<style scoped>
figure {
  align-self: start;
  padding: 10px 14px 2px;
  border: 1px solid var(--border);
  border-radius: 8px;
}
figcaption {
  display: flex;
  align-items: center;
  gap: 6px;
  padding-bottom: 8px;
}
.button {
  margin: -4px -6px -4px 0;
}
.subject {
  flex: 1;
}
strong {
  font-weight: 600;
}
p {
  display: flex;
  flex-wrap: wrap;
  align-items: baseline;
  gap: 0 12px;
  padding: 7px 0;
  border-top: 1px solid var(--border);
}
.name {
  max-width: 100%;
}
.other {
  display: flex;
  justify-content: space-between;
  gap: 12px;
  width: 100%;
  white-space: nowrap;
}
.other > :last-child {
  flex: none;
}
.reading {
  flex: none;
  margin-left: auto;
  white-space: nowrap;
  font-size: 19px;
  font-weight: 500;
}
small {
  font-size: 13px;
  font-weight: 400;
}
</style>
