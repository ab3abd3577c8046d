import { defineStore } from 'pinia';
import { ref, shallowRef, watch } from 'vue';
import type { Series } from '../../solver/results/chart';
import type { FieldId } from '../../solver/results/fields';
import { useCaseStore } from '../model/case-store';
import { useRunStore } from '../run/run-store';

export interface ProfileChoice {
  field: FieldId | null;
  /** Empty for a straight line. */
  boundary: string;
  /** Null until the user gives one. */
  line: number[][] | null;
}

const noProfile: ProfileChoice = { field: null, boundary: '', line: null };

/** What the user has chosen to see in the plots. It lasts while the case is open. */
export const usePlotStore = defineStore('plots', () => {
  const cases = useCaseStore();
  const runs = useRunStore();
  /** The times that every plot against time, the statistics and the spectra are narrowed to. */
  const zoom = shallowRef<[number, number]>();
  const showsSpectra = ref(false);
  const isAddingProbe = ref(false);
  const profile = shallowRef(noProfile);
  /** The user's own tables, by the key of the plot that they are on. */
  const measured = ref(new Map<string, Series[]>());

  watch(
    () => runs.shown,
    () => (zoom.value = undefined),
  );
  watch(
    () => cases.openings,
    () => {
      [showsSpectra.value, isAddingProbe.value, profile.value] = [false, false, noProfile];
      measured.value.clear();
    },
  );

  return { zoom, showsSpectra, isAddingProbe, profile, measured };
});
