import { computed, reactive, ref, type Ref } from 'vue';

export interface Pages {
  /** The places of the items on the present page. */
  shown: number[];
  count: number;
  size: number;
  turn(by: number): void;
}

export function usePages(count: Readonly<Ref<number>>, size: number): Pages {
  const wanted = ref(0);
  const page = computed(() => Math.max(0, Math.min(wanted.value, Math.ceil(count.value / size) - 1)));
  const shown = computed(() => {
    const first = page.value * size;
    return Array.from({ length: Math.min(size, count.value - first) }, (_, index) => first + index);
  });
  return reactive({ shown, count, size, turn: (by: number) => void (wanted.value = page.value + by) });
}
