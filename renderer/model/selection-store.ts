import { defineStore } from 'pinia';
import { shallowRef, watch } from 'vue';
import { useCaseStore } from './case-store';

export interface ModelItem {
  kind: 'case' | 'shape' | 'material' | 'condition' | 'mesh' | 'method' | 'monitor';
  /** Its place among those of its kind. */
  index: number;
}

export type Item = ModelItem | { kind: 'run'; index: number };

export const useSelectionStore = defineStore('selection', () => {
  const cases = useCaseStore();
  const item = shallowRef<Item>({ kind: 'case', index: 0 });
  watch(
    () => cases.openings,
    () => (item.value = { kind: 'case', index: 0 }),
    { flush: 'sync' },
  );
  return { item };
});
