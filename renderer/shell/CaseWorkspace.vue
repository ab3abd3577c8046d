<script setup lang="ts">
import { ref } from 'vue';
import type { OpenCase } from '../model/case-store';
import ItemProperties from '../model/ItemProperties.vue';
import ModelTree from '../model/ModelTree.vue';
import { useSelectionStore } from '../model/selection-store';
import OutputPanel from '../run/OutputPanel.vue';
import RunNotice from '../run/RunNotice.vue';
import RunProperties from '../run/RunProperties.vue';
import { useRunStore } from '../run/run-store';
import SceneView from '../scene/SceneView.vue';
import NoticeToast from './NoticeToast.vue';
import PanelSplitter from './PanelSplitter.vue';
import TopBar from './TopBar.vue';

defineProps<{ opened: OpenCase }>();

const selection = useSelectionStore();
const runs = useRunStore();
const outputPercent = ref(36);
</script>

<template>
  <div class="workspace">
    <TopBar class="top" :opened="opened" />
    <ModelTree class="tree" :model="opened.model" />
    <main>
      <RunNotice v-if="runs.shown" :run="runs.shown" />
      <SceneView class="view" :model="opened.model" />
      <NoticeToast />
      <PanelSplitter v-model="outputPercent" />
      <OutputPanel class="output" :model="opened.model" :style="{ height: `${outputPercent}vh` }" />
    </main>
    <aside aria-label="Properties">
      <ItemProperties v-if="selection.item.kind !== 'run'" :item="selection.item" :opened="opened" />
      <RunProperties v-else-if="runs.shown" :run="runs.shown" :is-outdated="runs.shown.text !== opened.text" />
    </aside>
  </div>
</template>

<style scoped>
.workspace {
  display: grid;
  grid-template: 44px minmax(0, 1fr) / clamp(200px, 17vw, 260px) minmax(0, 1fr) clamp(270px, 22vw, 330px);
  height: 100%;
}
.top {
  grid-column: 1 / -1;
}
.tree,
aside {
  overflow: hidden auto;
  background: var(--panel);
}
.tree {
  border-right: 1px solid var(--border);
}
aside {
  border-left: 1px solid var(--border);
}
main {
  position: relative;
  display: flex;
  flex-direction: column;
}
.view {
  flex: 1 0 180px;
}
.output {
  min-height: 0;
}
</style>
