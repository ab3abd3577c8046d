import { defineStore } from 'pinia';
import { computed, ref, watch } from 'vue';
import { useCaseStore } from '../model/case-store';
import { useSelectionStore } from '../model/selection-store';
import { useRunStore } from '../run/run-store';
import type { FieldName } from './fields';
import { useViewportStore } from './viewport-store';

export type Mode = 'sketch' | 'mesh' | FieldName;

/** What the view shows: the sketch, the case's mesh, or a field of a run. */
export const useViewStore = defineStore('view', () => {
  const cases = useCaseStore();
  const selection = useSelectionStore();
  const runs = useRunStore();
  const viewports = useViewportStore();
  const subject = ref<'sketch' | 'mesh'>('sketch');
  const wantsResults = ref(false);
  const chosenField = ref<FieldName | null>(null);
  const edges = ref({ onMesh: true, onField: false });

  const mode = computed((): Mode => {
    if (selection.picking) return 'sketch';
    const frame = runs.shown?.latest?.frame;
    if (!frame || !wantsResults.value) return subject.value;
    return chosenField.value ?? (frame.cellIsSolid.includes(0) ? 'velocity' : 'displacement');
  });
  const field = computed(() => (mode.value === 'sketch' || mode.value === 'mesh' ? null : mode.value));
  const edgeSetting = computed(() => (field.value ? 'onField' : 'onMesh'));
  const showsEdges = computed(() => edges.value[edgeSetting.value]);

  function show(name: Mode): void {
    if (name !== 'sketch') selection.picking = null;
    wantsResults.value = name !== 'sketch' && name !== 'mesh';
    if (name === 'sketch' || name === 'mesh') subject.value = name;
    else chosenField.value = name;
  }

  watch(
    () => selection.item,
    ({ kind }) => {
      if (kind === 'run') wantsResults.value = true;
      else if (kind !== 'case' && kind !== 'method') show(kind === 'mesh' ? 'mesh' : 'sketch');
    },
    // At once, so that a pick that begins with the selection is not ended by it.
    { flush: 'sync' },
  );
  watch(
    () => selection.spotlight,
    (point) => point && show('sketch'),
  );
  watch(
    () => cases.openings,
    () => {
      chosenField.value = null;
      show('sketch');
    },
  );

  return {
    mode,
    field,
    showsEdges,
    show,
    fit: () => viewports.fit(),
    toggleEdges: () => (edges.value[edgeSetting.value] = !showsEdges.value),
  };
});
