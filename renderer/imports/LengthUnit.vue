<script setup lang="ts">
import { computed } from 'vue';
import { metresIn } from '../../solver/case/length-unit';
import type { Outlines } from '../../solver/import/imported';
import ChoiceRow from './ChoiceRow.vue';
import { describeSize } from './describe';

const { size, stated = undefined } = defineProps<{ size: number[]; stated?: Outlines['unit'] }>();
const unit = defineModel<string>();

const units = computed(() => new Set(['µm', 'mm', 'cm', 'm', 'in', 'ft', unit.value ?? 'm']));
const metres = computed(() => (unit.value ? metresIn(unit.value) : stated?.metres));
</script>

<template>
  <ChoiceRow label="Length unit">
    <select v-model="unit" class="control" :class="{ muted: !metres }" aria-label="Length unit">
      <option :value="undefined" :disabled="!stated">
        {{ stated ? `${stated.name}, as the file says` : 'Choose: the file has none' }}
      </option>
      <option v-for="name in units" :key="name">{{ name }}</option>
    </select>
    <span class="figures" :class="{ muted: !metres }" aria-label="Size">{{ describeSize(size, metres) }}</span>
  </ChoiceRow>
</template>
