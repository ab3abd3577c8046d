import { defineStore } from 'pinia';
import { ref, watch } from 'vue';
import { defaultViewSettings } from '../../solver/results/picture/default-settings';
import { useCaseStore } from '../model/case-store';
import { usePlaybackStore } from './playback-store';

/** How results are drawn. It holds for every run of the open case. */
export const useViewSettingsStore = defineStore('view-settings', () => {
  const cases = useCaseStore();
  const playback = usePlaybackStore();
  const settings = ref(defaultViewSettings());
  let suitedOpening: number | undefined;

  watch(
    () => playback.shots.at(0)?.frame,
    (frame) => {
      if (!frame || suitedOpening === cases.openings) return;
      suitedOpening = cases.openings;
      settings.value = defaultViewSettings(frame);
    },
    { immediate: true, flush: 'sync' },
  );

  return { settings };
});
