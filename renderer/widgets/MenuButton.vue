<script setup lang="ts">
import { onClickOutside } from '@vueuse/core';
import { nextTick, ref, useTemplateRef, type Component } from 'vue';
import type { MenuEntry } from './menu-entry';

const { entries, tabindex = undefined } = defineProps<{
  label: string;
  icon: Component;
  entries: MenuEntry[];
  tabindex?: number;
}>();

const button = useTemplateRef('button');
const menu = useTemplateRef('menu');
const place = ref<{ left: number; top: number } | null>(null);
const items = () => [...(menu.value?.querySelectorAll('button') ?? [])];

async function toggle(): Promise<void> {
  if (entries.length === 1) return entries[0].run();
  if (place.value || !button.value) return close();
  const { right, top } = button.value.getBoundingClientRect();
  place.value = { left: right + 4, top: 8 };
  await nextTick();
  place.value = { left: right + 4, top: Math.min(top, innerHeight - 8 - (menu.value?.offsetHeight ?? 0)) };
  items()[0]?.focus();
}

function close(): void {
  place.value = null;
  button.value?.focus();
}

function step(by: number): void {
  const all = items();
  all.at((all.findIndex((item) => item === document.activeElement) + by) % all.length)?.focus();
}

function choose(entry: MenuEntry): void {
  close();
  entry.run();
}

onClickOutside(menu, () => (place.value = null), { ignore: [button] });
</script>

<template>
  <button
    ref="button"
    class="button quiet icon"
    :aria-label="label"
    :title="label"
    :tabindex="tabindex"
    :aria-haspopup="entries.length > 1 ? 'menu' : undefined"
    :aria-expanded="entries.length > 1 ? place !== null : undefined"
    @click.stop="toggle"
  >
    <component :is="icon" />
  </button>
  <Teleport v-if="place" to="body">
    <div
      ref="menu"
      role="menu"
      :aria-label="label"
      :style="{ left: `${place.left}px`, top: `${place.top}px` }"
      @keydown.stop
      @keydown.down.prevent="step(1)"
      @keydown.up.prevent="step(-1)"
      @keydown.esc="close"
      @keydown.tab.prevent="close"
    >
      <template v-for="(entry, index) in entries" :key="entry.label">
        <p v-if="entry.group && entry.group !== entries[index - 1]?.group" class="caption">{{ entry.group }}</p>
        <button role="menuitem" :aria-label="entry.label" @click="choose(entry)">
          {{ entry.label }}<span v-if="entry.detail" class="muted">{{ entry.detail }}</span>
        </button>
      </template>
    </div>
  </Teleport>
</template>

<style scoped>
[role='menu'] {
  position: fixed;
  z-index: 10;
  display: grid;
  min-width: 150px;
  max-height: calc(100vh - 16px);
  padding: 4px;
  overflow-y: auto;
  border: 1px solid var(--border);
  border-radius: 8px;
  background: var(--raised);
  box-shadow: var(--shadow);
}
.caption {
  padding: 6px 8px 2px;
}
[role='menuitem'] {
  display: flex;
  align-items: baseline;
  justify-content: space-between;
  gap: 20px;
  padding: 3px 8px;
  border-radius: 5px;
}
[role='menuitem']:hover {
  background: var(--hover);
}
.muted {
  font-size: 12px;
}
</style>
