<script setup lang="ts">
import { CircleAlert, Info, X } from '@lucide/vue';
import { useElementHover } from '@vueuse/core';
import { onUnmounted, useTemplateRef, watch, watchEffect } from 'vue';
import { useCaseStore } from '../model/case-store';
import { useNoticeStore } from '../model/notice-store';

const cases = useCaseStore();
const notices = useNoticeStore();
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
  <div ref="toast" class="place" aria-live="polite">
    <div v-if="notices.notice" class="toast" :class="notices.notice.kind" role="note">
      <component :is="notices.notice.kind === 'refused' ? CircleAlert : Info" class="mark" />
      <p class="prose">{{ notices.notice.text }}</p>
      <button v-if="notices.notice.kind === 'changed' && cases.undoLabel" class="button" @click="cases.undo()">
        Undo
      </button>
      <button class="button quiet" aria-label="Dismiss" title="Dismiss" @click="dismiss"><X /></button>
    </div>
  </div>
</template>

<style scoped>
.place {
  position: absolute;
  bottom: 48px;
  left: 50%;
  z-index: 2;
  width: max-content;
  max-width: min(620px, 100% - 48px);
  translate: -50%;
}
.toast {
  display: flex;
  align-items: center;
  gap: 8px;
  padding: 6px 6px 6px 12px;
  border: 1px solid var(--strong-border);
  border-radius: 8px;
  background: var(--raised);
  box-shadow: var(--shadow);
}
p {
  max-height: 130px;
  overflow: auto;
  white-space: pre-line;
}
.mark {
  color: var(--accent);
}
.refused .mark {
  color: var(--danger);
}
</style>
