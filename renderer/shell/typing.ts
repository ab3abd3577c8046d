import { useEventListener } from '@vueuse/core';
import { ref, type Ref } from 'vue';

type TextField = HTMLInputElement | HTMLTextAreaElement;

const notTyped = ['checkbox', 'radio', 'range', 'button'];

export const isTextField = (target: unknown): target is TextField =>
  target instanceof HTMLTextAreaElement || (target instanceof HTMLInputElement && !notTyped.includes(target.type));

/** Whether undo and redo belong to a text field: from the first key in it until its value is applied or dropped. */
export function useTyping(): { canUndo: Ref<boolean>; canRedo: Ref<boolean> } {
  const [canUndo, canRedo] = [ref(false), ref(false)];
  let before: string | null = null;
  let undone = 0;

  function end(): void {
    [before, undone, canUndo.value, canRedo.value] = [null, 0, false, false];
  }

  const early = { capture: true };
  useEventListener('beforeinput', ({ target }) => isTextField(target) && (before ??= target.value), early);
  useEventListener(
    'input',
    (event) => {
      if (!isTextField(event.target)) return;
      const { inputType } = event as InputEvent;
      undone = inputType === 'historyUndo' ? undone + 1 : inputType === 'historyRedo' ? undone - 1 : 0;
      canUndo.value = event.target.value !== before;
      canRedo.value = undone > 0;
    },
    early,
  );
  useEventListener('focusout', end, early);
  useEventListener(
    'keydown',
    ({ key, target }) => (key === 'Escape' || (key === 'Enter' && target instanceof HTMLInputElement)) && end(),
    early,
  );
  return { canUndo, canRedo };
}
