<script setup lang="ts">
import { computed } from 'vue';
import type { CaseDocument } from '../../../solver/case/load';
import { formatCount } from '../../../solver/results/quantities';
import PanelHeading from '../../widgets/PanelHeading.vue';
import PropertyRow from '../../widgets/PropertyRow.vue';
import PropertySection from '../../widgets/PropertySection.vue';
import RefusalNote from '../../widgets/RefusalNote.vue';
import FormField from '../form/FormField.vue';
import FormFields from '../form/FormFields.vue';
import { useEditing } from '../form/use-editing';

const { opened, refusal, apply } = useEditing();
const time = computed(() => opened.value.model.time);
/** So that a look at the steady case does not cost the times that were typed. */
let lastSpan: CaseDocument['time'] = { end: 1, step: 0.01 };

const idle = computed(() => {
  if (time.value === 'steady') return ['timeRule', 'spectralRadius'];
  return opened.value.model.method.timeRule === 'backward-euler' ? ['spectralRadius'] : [];
});

function choose(isSteady: boolean): void {
  if (time.value !== 'steady') lastSpan = opened.value.document.time;
  apply(isSteady ? 'Make steady' : 'Solve in time', (draft) => (draft.time = isSteady ? 'steady' : lastSpan));
}
</script>

<template>
  <PanelHeading kind="Solution" title="Method and time" />
  <PropertySection title="Time">
    <div role="group" aria-label="Analysis" class="either">
      <button class="button" :aria-pressed="time === 'steady'" @click="choose(true)">Steady</button>
      <button class="button" :aria-pressed="time !== 'steady'" @click="choose(false)">In time</button>
    </div>
    <RefusalNote :problems="refusal" />
    <p v-if="time === 'steady'" class="aside">
      The state in which everything has settled. Ramps and tables have their last values.
    </p>
    <template v-else>
      <FormFields :path="['time']" />
      <PropertyRow label="Steps">{{ formatCount(Math.round(time.end / time.step)) }}</PropertyRow>
    </template>
  </PropertySection>
  <PropertySection title="Solver">
    <FormField :path="['method', 'type']" title="Fluid and solid" />
    <FormFields :path="['method']" :except="['type', ...idle]" />
  </PropertySection>
</template>

<style scoped>
.either {
  display: grid;
  grid-template-columns: 1fr 1fr;
  gap: 5px;
  margin-bottom: 3px;
}
</style>
