<script setup lang="ts">
defineProps<{ label: string }>();
</script>

<template>
  <div class="row">
    <span class="muted prose">{{ label }}</span>
    <slot />
  </div>
</template>

<style scoped>
.row {
  display: grid;
  grid-template-columns: 100px 210px minmax(0, 1fr);
  align-items: center;
  gap: 10px;
}
.row :deep(.control) {
  height: 26px;
  padding: 0 6px;
}
</style>
