import { computed, shallowRef, watch, type Ref } from 'vue';
import type { Frame } from '../../solver/mesh/frame';
import { loadFrame } from '../run/frames';
import type { Run } from '../run/run';
import { nearestIndex } from './signals';

/** A run's frame nearest to a time; null if there is none or it is damaged. The last stays until the next is read. */
export function useFrame(run: () => Run | undefined, time: () => number): Ref<{ time: number; frame: Frame } | null> {
  const loaded = shallowRef<{ time: number; frame: Frame } | null>(null);
  const times = computed(() => run()?.results?.frames.map((entry) => entry.time) ?? []);
  watch(
    [run, () => nearestIndex(times.value, time())],
    async ([of, index], _, onCleanup) => {
      let isWanted = true;
      onCleanup(() => (isWanted = false));
      const frame = of && index >= 0 ? await loadFrame(of, index).catch(() => null) : null;
      if (isWanted) loaded.value = frame && { time: times.value[index], frame };
    },
    { immediate: true },
  );
  return loaded;
}
