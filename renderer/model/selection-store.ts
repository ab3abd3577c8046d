import { defineStore } from 'pinia';
import { shallowRef, watch } from 'vue';
import { useCaseStore } from './case-store';
import { followItem, survivingEdges } from './follow-selection';

export interface ModelItem {
  /** `edges` stands for the boundaries that were clicked in the sketch. */
  kind: 'case' | 'parameters' | 'table' | 'shape' | 'edges' | 'material' | 'condition' | 'mesh' | 'method' | 'monitor';
  /** Its place among those of its kind. */
  index: number;
}

export type Item = ModelItem | { kind: 'run'; index: number };

/** A panel's request that the user click something in the sketch. Edges go on until Esc or Done; the others end at one. */
export type Picking = { prompt: string } & (
  | { kind: 'point'; onPick(point: number[]): void }
  | { kind: 'shape'; onPick(name: string): void }
  | { kind: 'edges'; onPick(name: string): void }
);

export const useSelectionStore = defineStore('selection', () => {
  const cases = useCaseStore();
  const item = shallowRef<Item>({ kind: 'case', index: 0 });
  /** The names of the chosen boundaries, while the item is `edges`. */
  const edges = shallowRef<string[]>([]);
  const picking = shallowRef<Picking | null>(null);
  /** A point that the sketch marks and brings into view: the place of a problem. */
  const spotlight = shallowRef<number[] | null>(null);

  function selectEdges(names: string[]): void {
    edges.value = names;
    item.value = { kind: names.length > 0 ? 'edges' : 'case', index: 0 };
  }

  watch(item, () => ([picking.value, spotlight.value] = [null, null]), { flush: 'sync' });
  watch(
    () => cases.openings,
    () => selectEdges([]),
    { flush: 'sync' },
  );
  watch(
    () => cases.current,
    (after, before) => {
      if (!after || !before || item.value.kind === 'run') return;
      item.value = followItem(item.value, before, after);
      const left = item.value.kind === 'edges' ? survivingEdges(edges.value, before, after) : edges.value;
      if (left.length < edges.value.length) selectEdges(left);
    },
    { flush: 'sync' },
  );
  return { item, edges, picking, spotlight, selectEdges };
});
