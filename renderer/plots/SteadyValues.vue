<script setup lang="ts">
import { X } from '@lucide/vue';
import { computed } from 'vue';
import { displayUnit, formatReading } from '../../solver/results/quantities';
import IconButton from '../widgets/IconButton.vue';
import { useProbeStore } from './probe-store';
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
      <span class="muted subject">{{ group.probe ? group.subject : name }}</span>
      <span v-if="other" class="aside figures">{{ other.name }}: {{ readings(other.group)[index] }}</span>
      <span class="reading figures" :aria-label="name"
        >{{ readings(group)[index] }} <small class="muted">{{ unit.symbol }}</small></span
      >
    </p>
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
  align-items: baseline;
  gap: 12px;
  padding: 7px 0;
  border-top: 1px solid var(--border);
}
.reading {
  flex: none;
  font-size: 19px;
  font-weight: 500;
}
small {
  font-size: 13px;
  font-weight: 400;
}
</style>
