<script setup lang="ts">
import { computed, useTemplateRef } from 'vue';
import { displayUnit, formatReading } from '../quantities';
import { largestSize, type MonitorGroup } from './monitor-groups';
import { describeTime, type Run } from './run';
import { seriesColour, usePlot } from './use-plot';

const { run, group, subject } = defineProps<{ run: Run; group: MonitorGroup; subject: string }>();

const data = computed(() => [run.series[0], ...group.columns.map(({ series }) => run.series[series])]);
const unit = computed(() => displayUnit(Math.max(...data.value.slice(1).map(largestSize)), group.unit));
const hoveredRow = usePlot(useTemplateRef('plot'), data, () => unit.value.size);

const reading = (values: number[]) => values.at(hoveredRow.value ?? -1) ?? 0;
</script>

<template>
  <figure :aria-label="group.monitor">
    <figcaption>
      <span class="title one-line"
        ><strong>{{ group.monitor }}</strong> <span class="muted">{{ subject }}, {{ unit.symbol }}</span></span
      >
      <span v-for="({ name }, index) in group.columns" :key="name" class="reading figures">
        <i :style="{ background: `var(--${seriesColour(index)})` }" />
        <span class="muted">{{ name.slice(group.monitor.length + 1) }}</span>
        <span class="value" :aria-label="name">{{ formatReading(reading(data[index + 1]) / unit.size, 4) }}</span>
      </span>
    </figcaption>
    <div ref="plot" class="plot" />
    <p class="axis muted figures">{{ hoveredRow === null ? 'Time, s' : describeTime(run, reading(data[0])) }}</p>
  </figure>
</template>

<style scoped>
figure {
  display: grid;
  grid-template: auto minmax(0, 1fr) auto / minmax(0, 1fr);
}
figcaption {
  display: flex;
  flex-wrap: wrap;
  align-items: center;
  gap: 0 8px;
}
strong {
  font-weight: 600;
}
.title {
  flex: 1 1 100px;
}
.reading {
  display: flex;
  align-items: center;
  gap: 4px;
  font-size: 12px;
}
i {
  width: 9px;
  height: 3px;
  border-radius: 2px;
}
.value {
  min-width: 52px;
  font-weight: 500;
}
.plot {
  overflow: hidden;
}
.axis {
  padding-left: 44px;
  font-size: 11px;
  text-align: center;
}
</style>
