import { defineStore } from 'pinia';
import { shallowRef } from 'vue';
import { describeProblem, type Problem } from '../../solver/case/problem';

export interface Notice {
  text: string;
  /** `changed` tells of a side effect of an edit, and offers Undo. */
  kind: 'changed' | 'refused';
}

/** The one passing message. */
export const useNoticeStore = defineStore('notice', () => {
  const notice = shallowRef<Notice | null>(null);
  return {
    notice,
    changed: (text: string) => void (notice.value = { text, kind: 'changed' }),
    /** Says why an edit was refused, if it was. */
    refused(problems: Problem[]): boolean {
      if (problems.length > 0) notice.value = { text: describeProblem(problems[0]), kind: 'refused' };
      return problems.length > 0;
    },
  };
});
