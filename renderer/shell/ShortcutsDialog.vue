<script setup lang="ts">
import { commandNames, commands } from '../../electron/commands';
import { useCommandStore } from './command-store';
import ModalDialog from './ModalDialog.vue';
import { keysOf } from './shortcuts';

const store = useCommandStore();
const rows = commandNames.map((command) => [commands[command].label.replace('…', ''), keysOf(command)]);
</script>

<template>
  <ModalDialog
    v-if="store.showsShortcuts"
    class="sheet"
    title="Keyboard shortcuts"
    @close="store.showsShortcuts = false"
  >
    <dl>
      <div v-for="[label, keys] in rows" :key="label">
        <dt>{{ label }}</dt>
        <dd>
          <kbd v-for="key in keys.split('+')" :key="key">{{ key }}</kbd>
        </dd>
      </div>
    </dl>
  </ModalDialog>
</template>

<style scoped>
dialog.sheet {
  width: 640px;
}
dl {
  columns: 2;
  column-gap: 40px;
}
dl div {
  display: flex;
  justify-content: space-between;
  padding: 3px 0;
  break-inside: avoid;
}
kbd {
  display: inline-block;
  min-width: 20px;
  margin-left: 3px;
  padding: 1px 5px;
  border: 1px solid var(--strong-border);
  border-radius: 4px;
  background: var(--raised);
  font: inherit;
  font-size: 11px;
  text-align: center;
}
</style>
