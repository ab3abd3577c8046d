<script setup lang="ts">
import { Plus, X } from '@lucide/vue';
import { computed, nextTick, useTemplateRef } from 'vue';
import { formatQuantity } from '../../../solver/results/quantities';
import IconButton from '../../widgets/IconButton.vue';
import PanelHeading from '../../widgets/PanelHeading.vue';
import PropertySection from '../../widgets/PropertySection.vue';
import RefusalNote from '../../widgets/RefusalNote.vue';
import { describeUses, removeDefinition, renameDefinition, usesOf } from '../definitions';
import { unusedName } from '../entries';
import { termOf, unitOf } from '../evaluate';
import TextField from '../form/TextField.vue';
import { shownText, storedValue } from '../form/typed-values';
import { useEditing } from '../form/use-editing';
import { writeValue } from '../form/write-value';

const si = { symbol: '', size: 1 };
const { opened, refusal, apply } = useEditing();
const names = useTemplateRef('rows');

const parameters = computed(() => {
  const { document } = opened.value;
  return Object.entries(document.parameters ?? {}).map(([name, value]) => {
    const term = termOf(opened.value, name);
    const uses = usesOf(document, 'parameters', name);
    return {
      name,
      shown: shownText(value, si),
      result: term ? `= ${formatQuantity(term.evaluate([], 0), unitOf(term))}` : '',
      uses: uses.length > 0 ? `in ${describeUses(document, uses).replace(/\bthe /g, '')}` : 'not used',
    };
  });
});

async function add(): Promise<void> {
  const name = unusedName(
    'p1',
    parameters.value.map((parameter) => parameter.name),
  );
  apply('Add parameter', (draft) => writeValue(draft, ['parameters', name], 1));
  await nextTick();
  names.value?.at(-1)?.querySelector('input')?.select();
}

const remove = (name: string) => apply(`Delete ${name}`, (draft) => removeDefinition(draft, 'parameters', name));
</script>

<template>
  <PanelHeading
    kind="Case"
    title="Parameters"
    note="Named values for any field, such as 41 cm or H/2. A bare number is SI."
  />
  <PropertySection>
    <div v-for="({ name, shown, result, uses }, index) in parameters" :key="index" ref="rows" class="parameter">
      <TextField
        :label="`Name of ${name}`"
        :path="['parameters', name, 'name']"
        :shown="name"
        :step="`Rename ${name}`"
        :write="(draft, typed) => renameDefinition(draft, 'parameters', name, typed)"
      />
      <TextField
        :label="name"
        :path="['parameters', name]"
        :shown="shown"
        :write="(draft, typed) => writeValue(draft, ['parameters', name], storedValue(typed, si))"
      />
      <IconButton :label="`Delete ${name}`" :icon="X" @click="remove(name)" />
      <p class="aside one-line" :title="uses">
        <span class="result">{{ result }}</span> {{ uses }}
      </p>
    </div>
    <RefusalNote :problems="refusal" />
    <button class="button small" @click="add"><Plus />Add parameter</button>
  </PropertySection>
</template>

<style scoped>
.parameter {
  display: grid;
  grid-template-columns: 76px minmax(0, 1fr) 20px;
  align-items: center;
  gap: 2px 4px;
  margin-bottom: 4px;
}
p {
  grid-column: 1 / -1;
}
.result {
  margin-right: 4px;
  color: var(--text);
}
.button.small {
  justify-self: start;
}
</style>
