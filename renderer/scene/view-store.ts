import { defineStore } from 'pinia';
import { computed, ref, watch } from 'vue';
import { useCaseStore } from '../model/case-store';
import { useSelectionStore } from '../model/selection-store';
import { useRunStore } from '../run/run-store';
import type { FieldName } from './fields';

/** What the view shows: the case's mesh, or a field of a run. */
export const useViewStore = defineStore('view', () => {
  const cases = useCaseStore();
  const selection = useSelectionStore();
  const runs = useRunStore();
  const wantsResults = ref(false);
  const chosenField = ref<FieldName | null>(null);
  const edges = ref({ onMesh: true, onField: false });
  /** Counts the requests to fit the view. */
  const fits = ref(0);

  /** Null while the mesh is shown. */
  const field = computed((): FieldName | null => {
    const frame = runs.shown?.latest?.frame;
    if (!frame || !wantsResults.value) return null;
    return chosenField.value ?? (frame.cellIsSolid.includes(0) ? 'velocity' : 'displacement');
  });
  const edgeSetting = computed(() => (field.value ? 'onField' : 'onMesh'));
  const showsEdges = computed(() => edges.value[edgeSetting.value]);

  function show(name: FieldName | null): void {
    wantsResults.value = name !== null;
    chosenField.value = name ?? chosenField.value;
  }

  watch(
    () => selection.item,
    ({ kind }) => {
      if (kind !== 'case' && kind !== 'method') wantsResults.value = kind === 'run';
    },
  );
  watch(
    () => cases.openings,
    () => (chosenField.value = null),
  );

  return {
    field,
    showsEdges,
    fits,
    show,
    fit: () => fits.value++,
    toggleEdges: () => (edges.value[edgeSetting.value] = !showsEdges.value),
  };
});
