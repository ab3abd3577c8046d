import { defineStore } from 'pinia';
import { ref } from 'vue';

export const useReportStore = defineStore('report', () => {
  const isOpen = ref(false);
  const open = (): void => void (isOpen.value = true);
  const close = (): void => void (isOpen.value = false);
  return { isOpen, open, close };
});
