<script setup lang="ts">
import { useWindowSize } from '@vueuse/core';
import { computed } from 'vue';
import type { OpenCase } from '../model/case-store';
import ItemProperties from '../model/ItemProperties.vue';
import ModelTree from '../model/ModelTree.vue';
import { useSelectionStore } from '../model/selection-store';
import ReportDialog from '../report/ReportDialog.vue';
import OutputPanel from '../run/OutputPanel.vue';
import RunNotice from '../run/RunNotice.vue';
import RunPanel from '../run/RunPanel.vue';
import { useRunStore } from '../run/run-store';
import SceneView from '../scene/SceneView.vue';
import { useLayoutStore } from './layout-store';
import NoticeToast from './NoticeToast.vue';
import PanelSplitter from './PanelSplitter.vue';
import TopBar from './TopBar.vue';

defineProps<{ opened: OpenCase }>();

const selection = useSelectionStore();
const runs = useRunStore();
const layout = useLayoutStore();
const { width, height } = useWindowSize();

/** A size that was chosen in a larger window must still leave room for the view. */
const most = computed(() => ({
  tree: Math.round(0.25 * width.value),
  properties: Math.round(0.35 * width.value),
  output: Math.round(0.6 * height.value),
}));
const sizeOf = (panel: keyof typeof layout.sizes) => `${Math.min(layout.sizes[panel], most.value[panel])}px`;
</script>

<template>
  <div class="workspace">
    <TopBar :opened="opened" data-pane tabindex="-1" />
    <div class="panes">
      <div class="side" :style="{ width: sizeOf('tree') }" data-pane tabindex="-1">
        <ModelTree :model="opened.model" />
      </div>
      <PanelSplitter
        v-model="layout.sizes.tree"
        aria-label="Width of the tree"
        side="left"
        :least="170"
        :most="most.tree"
        @resized="layout.remember"
      />
      <main>
        <RunNotice v-if="runs.shown" :run="runs.shown" />
        <div class="view" data-pane tabindex="-1">
          <SceneView :model="opened.model" />
          <NoticeToast />
        </div>
        <PanelSplitter
          v-if="layout.isOutputOpen"
          v-model="layout.sizes.output"
          aria-label="Height of the output"
          side="bottom"
          :least="110"
          :most="most.output"
          @resized="layout.remember"
        />
        <OutputPanel
          :model="opened.model"
          :style="layout.isOutputOpen && { height: sizeOf('output') }"
          data-pane
          tabindex="-1"
        />
      </main>
      <PanelSplitter
        v-model="layout.sizes.properties"
        aria-label="Width of the properties"
        side="right"
        :least="270"
        :most="most.properties"
        @resized="layout.remember"
      />
      <aside class="side" aria-label="Properties" :style="{ width: sizeOf('properties') }" data-pane tabindex="-1">
        <ItemProperties v-if="selection.item.kind !== 'run'" :item="selection.item" :opened="opened" />
        <RunPanel v-else-if="runs.shown" :run="runs.shown" :opened="opened" />
      </aside>
    </div>
    <ReportDialog />
  </div>
</template>

<style scoped>
.workspace {
  display: grid;
  grid-template: 44px minmax(0, 1fr) / minmax(0, 1fr);
}
.panes {
  display: flex;
}
.side {
  flex: none;
  overflow: hidden auto;
  background: var(--panel);
}
main {
  display: flex;
  flex: 1;
  flex-direction: column;
  min-width: 0;
}
.view {
  position: relative;
  display: grid;
  flex: 1 0 180px;
  grid-template: minmax(0, 1fr) / minmax(0, 1fr);
  min-height: 0;
}
</style>
