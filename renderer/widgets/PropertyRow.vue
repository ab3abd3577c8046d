<script setup lang="ts">
defineProps<{ label: string }>();
</script>

<template>
  <div class="row">
    <span class="muted prose">{{ label }}</span>
    <div class="prose"><slot /></div>
  </div>
</template>

<style scoped>
.row {
  display: grid;
  grid-template-columns: 120px minmax(0, 1fr);
  align-items: baseline;
  gap: 8px;
  min-height: 22px;
}
</style>
