<script setup lang="ts">
import { CircleAlert, Info, X } from '@lucide/vue';
import { useElementHover } from '@vueuse/core';
import { onUnmounted, useTemplateRef, watch, watchEffect } from 'vue';
import { useCaseStore } from '../model/case-store';
import { useNoticeStore } from '../model/notice-store';
import { useLayoutStore } from './layout-store';

const cases = useCaseStore();
const notices = useNoticeStore();
const layout = useLayoutStore();
const isHovered = useElementHover(useTemplateRef('toast'));
const dismiss = () => (notices.notice = null);

// Undo must never take back a later edit than the one that the notice tells of.
watch([() => notices.notice, () => cases.current?.text], ([notice], [earlier]) => notice === earlier && dismiss());
watchEffect((onCleanup) => {
  if (!notices.notice || isHovered.value) return;
  const timer = setTimeout(dismiss, 6000 + 60 * notices.notice.text.length);
  onCleanup(() => clearTimeout(timer));
});
onUnmounted(dismiss);
</script>

<template>
  <div ref="toast" class="place" :style="{ width: `${layout.sizes.properties - 16}px` }" aria-live="polite">
    <div v-if="notices.notice" class="toast" :class="notices.notice.kind" role="note">
      <component :is="notices.notice.kind === 'refused' ? CircleAlert : Info" class="mark" />
      <p class="prose">{{ notices.notice.text }}</p>
      <button class="button quiet" aria-label="Dismiss" title="Dismiss" @click="dismiss"><X /></button>
      <button
        v-if="notices.notice.kind === 'changed' && cases.undoLabel"
        class="button small undo"
        @click="cases.undo()"
      >
        Undo
      </button>
    </div>
  </div>
</template>

<style scoped>
/* At the foot of the properties, clear of the model. */
.place {
  position: fixed;
  right: 8px;
  bottom: 8px;
  z-index: 2;
  max-width: calc(35vw - 16px);
}
.toast {
  display: grid;
  grid-template-columns: auto minmax(0, 1fr) auto;
  align-items: start;
  gap: 0 6px;
  padding: 4px 2px 8px 10px;
  border: 1px solid var(--strong-border);
  border-radius: 8px;
  background: var(--raised);
  box-shadow: var(--shadow);
}
p {
  margin-top: 4px;
  max-height: 130px;
  overflow: auto;
  white-space: pre-line;
}
.undo {
  grid-column: 2;
  justify-self: start;
  margin-top: 6px;
}
.mark {
  margin-top: 6px;
  color: var(--accent);
}
.refused .mark {
  color: var(--danger);
}
</style>
