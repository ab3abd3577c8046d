import { defineStore } from 'pinia';
import { ref, shallowRef, watch } from 'vue';
import type { Problem } from '../../solver/case/problem';
import type { Mesh } from '../../solver/mesh/mesh';
import { followJob } from '../bridge/jobs';
import { request } from '../bridge/request';
import { useCaseStore } from './case-store';

const mesherLost: Problem = {
  path: 'mesh',
  cause: 'The mesher’s process ended unexpectedly.',
  remedy: 'It may have run out of memory: try larger cells.',
};

/** The mesh of the open case, made again in the utility process after every edit. */
export const useMeshStore = defineStore('mesh', () => {
  const cases = useCaseStore();
  const mesh = shallowRef<Mesh | null>(null);
  const problems = shallowRef<Problem[]>([]);
  const isMeshing = ref(false);

  // At once, or the view of the next case would be fitted round this one's mesh.
  watch(
    () => cases.openings,
    () => (mesh.value = null),
    { flush: 'sync' },
  );
  watch(
    [() => cases.current?.text, () => cases.openings],
    async ([text], _, onCleanup) => {
      let isStale = false;
      onCleanup(() => (isStale = true));
      problems.value = [];
      isMeshing.value = text !== undefined;
      if (text === undefined) return;

      const end = await followJob((job) => request('startMeshing', { job, text }));
      if (isStale) return;
      isMeshing.value = false;
      mesh.value = end.type === 'meshed' ? end.mesh : null;
      if (end.type !== 'meshed') problems.value = end.type === 'refused' ? end.problems : [mesherLost];
    },
    { immediate: true },
  );

  return { mesh, problems, isMeshing };
});
