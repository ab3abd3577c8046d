<script setup lang="ts">
defineProps<{ label: string; isDisabled?: boolean }>();
const isOn = defineModel<boolean>({ required: true });
</script>

<template>
  <label :class="{ muted: isDisabled }"
    ><input v-model="isOn" type="checkbox" :disabled="isDisabled" />{{ label }}</label
  >
</template>

<style scoped>
label {
  display: flex;
  align-items: center;
  gap: 6px;
  min-height: 21px;
  white-space: nowrap;
}
</style>
