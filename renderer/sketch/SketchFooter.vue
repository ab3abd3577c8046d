<script setup lang="ts">
import { computed } from 'vue';
import { caseSchema } from '../../solver/case/schema';
import { setValue } from '../../solver/case/edit';
import { useCaseStore } from '../model/case-store';
import { useSelectionStore } from '../model/selection-store';
import { useViewportStore } from '../scene/viewport-store';
import { useFigureStore } from './figure-store';
import { usePointerStore } from './pointer-store';
import { figureIn } from './readouts';
import { onGrid, stepOf } from './snap';
import { useToolStore } from './tool-store';

const [cases, selection, figures] = [useCaseStore(), useSelectionStore(), useFigureStore()];
const [tools, pointer, viewports] = [useToolStore(), usePointerStore(), useViewportStore()];
const units = [...caseSchema.shape.display.unwrap().shape.lengthUnit.unwrap().values];

const hint = computed(() => {
  if (selection.picking) return 'Click in the sketch. Esc ends.';
  if (tools.tool === 'select' && figures.figure.regions.length === 0 && !figures.isImported) {
    return 'Choose a tool above. Scroll to zoom; the unit is on the right.';
  }
  return figures.isImported && tools.tool === 'select'
    ? 'Click an edge to give it a condition. Drag to pan.'
    : tools.hint;
});
const place = computed(() => {
  const rounded =
    pointer.position && onGrid(pointer.position, stepOf(0.5, viewports.viewport.metresPerPixel, figures.unit));
  const at = (tools.takesPoints ? tools.cursor?.at : undefined) ?? rounded;
  return at ? `${figureIn(at.x, figures.unit)}, ${figureIn(at.y, figures.unit)}` : '';
});

function chooseUnit({ target }: Event): void {
  if (!(target instanceof HTMLSelectElement)) return;
  cases.change('Edit length unit', (draft) => setValue(draft, ['display', 'lengthUnit'], target.value));
  if (figures.figure.regions.length === 0) viewports.fit();
}
</script>

<template>
  <footer class="muted">
    <span id="sketch-hint" class="one-line" :title="hint" aria-live="polite">{{ hint }}</span>
    <span class="place figures" data-place>{{ place }}</span>
    <select
      aria-label="Ruler unit"
      title="The unit of rulers and typed lengths"
      :value="figures.unit.name"
      @change="chooseUnit"
    >
      <option v-for="unit in units" :key="unit">{{ unit }}</option>
    </select>
  </footer>
</template>

<style scoped>
footer {
  position: absolute;
  inset: auto 0 0;
  display: flex;
  align-items: center;
  gap: 6px;
  height: 25px;
  padding: 0 4px 0 10px;
  border-top: 1px solid var(--border);
  background: var(--panel);
  font-size: 12px;
}
.place {
  margin-left: auto;
  white-space: nowrap;
}
select {
  width: auto;
  height: 20px;
  border: 0;
  border-radius: 4px;
  background: var(--panel);
  color: var(--text);
  font: inherit;
}
select:hover {
  background: var(--hover);
}
</style>
