<script setup lang="ts">
import { History } from '@lucide/vue';
import { computed } from 'vue';
import type { OpenCase } from '../model/case-store';
import { useFileStore } from '../shell/file-store';
import PropertySection from '../widgets/PropertySection.vue';
import type { Run } from './run';
import { changesSince, restoreSettings } from './run-inputs';

const { run, opened } = defineProps<{ run: Run; opened: OpenCase }>();

const mostListed = 6;
const mostCharacters = 50;
const files = useFileStore();
const changes = computed(() => changesSince(run, opened));
const restore = () => files.attempt('The settings were not restored', () => restoreSettings(run));
</script>

<template>
  <PropertySection title="Inputs">
    <p v-if="changes.length === 0" class="muted">The same as the case now.</p>
    <template v-else>
      <p class="muted">The case now differs from this run.</p>
      <p v-for="{ input, first, second } in changes.slice(0, mostListed)" :key="input" class="prose">
        {{ input }}
        <span v-if="first.length + second.length > mostCharacters" class="muted">differs</span>
        <template v-else
          ><span class="muted">was</span> {{ first }}<span class="muted">, is now</span> {{ second }}</template
        >
      </p>
      <p v-if="changes.length > mostListed" class="muted">And {{ changes.length - mostListed }} more.</p>
      <button class="button" @click="restore"><History />Restore these settings</button>
    </template>
  </PropertySection>
</template>

<style scoped>
.button {
  justify-self: start;
  margin-top: 4px;
}
</style>
