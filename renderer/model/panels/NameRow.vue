<script setup lang="ts">
import type { Path } from '../../../solver/case/path';
import FieldRow from '../../widgets/FieldRow.vue';
import TextField from '../form/TextField.vue';
import { renameItem } from '../item-store';
import type { ModelItem } from '../selection-store';

defineProps<{ item: ModelItem; path: Path; name: string }>();
</script>

<template>
  <FieldRow label="Name" help="Whatever refers to it follows the new name.">
    <TextField
      label="Name"
      :path="[...path, 'name']"
      :shown="name"
      :step="`Rename ${name}`"
      :write="(draft, typed) => renameItem(draft, item, typed)"
    />
  </FieldRow>
</template>
