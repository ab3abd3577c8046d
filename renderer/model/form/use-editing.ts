import { inject, shallowRef, watch, type InjectionKey, type Ref } from 'vue';
import type { CaseDocument } from '../../../solver/case/load';
import type { Problem } from '../../../solver/case/problem';
import { useCaseStore, type OpenCase } from '../case-store';
import { useNoticeStore } from '../notice-store';

export const openCaseKey: InjectionKey<Readonly<Ref<OpenCase>>> = Symbol('open case');

/** The case that the panel shows. It outlasts the store's, which is null while a closed case's panel is taken down. */
export const useOpenCase = (): Readonly<Ref<OpenCase>> => inject(openCaseKey) as Readonly<Ref<OpenCase>>;

/** An edit. If it returns a list, those are sentences that tell of its side effects. */
export type TellingEdit = (draft: CaseDocument) => unknown;

/** Makes the change and announces its side effects, or returns why it was refused. */
export function changeAndTell(label: string, edit: TellingEdit): Problem[] {
  let told: unknown;
  const problems = useCaseStore().change(label, (draft) => void (told = edit(draft)));
  if (problems.length === 0 && Array.isArray(told) && told.length > 0) useNoticeStore().changed(told.join(' '));
  return problems;
}

interface Editing {
  opened: Readonly<Ref<OpenCase>>;
  /** Why the last edit was refused, until the case next changes. */
  refusal: Ref<Problem[]>;
  apply(label: string, edit: TellingEdit): boolean;
}

/** For controls that, unlike text, fall back at once to what the case holds. */
export function useEditing(): Editing {
  const opened = useOpenCase();
  const refusal = shallowRef<Problem[]>([]);
  watch(opened, () => (refusal.value = []));
  return { opened, refusal, apply: (label, edit) => (refusal.value = changeAndTell(label, edit)).length === 0 };
}
