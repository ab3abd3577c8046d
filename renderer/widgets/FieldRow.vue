<script setup lang="ts">
defineProps<{ label: string; help?: string; isStacked?: boolean }>();
</script>

<template>
  <div class="field-row" :class="{ stacked: isStacked }" :title="help">
    <span class="muted prose">{{ label }}</span>
    <slot />
  </div>
</template>

<style scoped>
.field-row {
  display: grid;
  grid-template-columns: 120px minmax(0, 1fr);
  align-items: center;
  gap: 4px 8px;
}
.stacked {
  grid-template-columns: minmax(0, 1fr);
  gap: 3px;
}
</style>
