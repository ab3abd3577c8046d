import { watchEffect } from 'vue';
import { useViewerStore } from '../results/viewer-store';
import { usePlotStore } from './plot-store';
import { useProbeStore } from './probe-store';

/** Marks the probes in the view, and the profile's line while it is plotted. */
export function useMarkers(showsProfile: () => boolean): void {
  const [plots, probes, viewer] = [usePlotStore(), useProbeStore(), useViewerStore()];
  watchEffect(() => {
    const { line, boundary } = plots.profile;
    viewer.markers = [
      ...probes.all.map(({ name, at }) => ({ label: name, points: [at] })),
      ...(showsProfile() && line && !boundary ? [{ label: 'Profile', points: line }] : []),
    ];
  });
}
