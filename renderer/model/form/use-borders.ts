import { computed, type ComputedRef } from 'vue';
import { bordersOf, type Border } from '../boundaries';
import { useMeshStore } from '../mesh-store';
import { useOpenCase } from './use-editing';

export function useBorders(): ComputedRef<Border[]> {
  const opened = useOpenCase();
  const meshes = useMeshStore();
  return computed(() => bordersOf(opened.value.model, meshes.mesh));
}
