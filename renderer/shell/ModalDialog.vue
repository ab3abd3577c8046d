<script setup lang="ts">
import { onBeforeUnmount, onMounted, useId, useTemplateRef } from 'vue';

defineProps<{ title: string }>();
const emit = defineEmits<{ close: [] }>();

const dialog = useTemplateRef('dialog');
const titleId = useId();
onMounted(() => dialog.value?.showModal());
// Closing, unlike removal, gives the focus back.
onBeforeUnmount(() => dialog.value?.close());

/** A modal dialog makes the page inert, but Tab would still leave it at either end. */
function wrapFocus(event: KeyboardEvent): void {
  const stops = [...(dialog.value?.querySelectorAll<HTMLElement>(':is(button, input, select):enabled') ?? [])];
  if (event.shiftKey) stops.reverse();
  if (event.target !== stops.at(-1)) return;
  event.preventDefault();
  stops[0].focus();
}
</script>

<template>
  <dialog
    ref="dialog"
    :aria-labelledby="titleId"
    @cancel.prevent="emit('close')"
    @keydown.tab="wrapFocus"
    @keydown.esc.stop
  >
    <h2 :id="titleId" class="prose"><slot name="icon" />{{ title }}</h2>
    <div class="body"><slot /></div>
    <footer>
      <slot name="actions"><button class="button primary" autofocus @click="emit('close')">Close</button></slot>
    </footer>
  </dialog>
</template>

<style scoped>
dialog {
  display: flex;
  flex-direction: column;
  gap: 10px;
  width: 540px;
  max-height: calc(100% - 48px);
  margin: auto;
  padding: 18px 0;
  border: 1px solid var(--border);
  border-radius: 10px;
  background: var(--panel);
  box-shadow: var(--shadow);
  color: inherit;
}
dialog::backdrop {
  background: #0b0e1380;
}
h2,
footer {
  display: flex;
  align-items: center;
  gap: 8px;
  padding: 0 20px;
}
h2 {
  font-size: 15px;
}
h2 :deep(.lucide) {
  width: 18px;
  height: 18px;
}
.body {
  display: grid;
  gap: 12px;
  padding: 4px 20px;
  overflow: auto;
}
footer {
  justify-content: end;
}
footer :deep(.button) {
  min-width: 76px;
}
footer :deep(:focus-visible) {
  outline-offset: 2px;
}
</style>
