<script setup lang="ts">
defineProps<{ title: string }>();
</script>

<template>
  <div class="message">
    <h2>{{ title }}</h2>
    <slot />
  </div>
</template>

<style scoped>
.message {
  position: absolute;
  top: 50%;
  left: 50%;
  display: grid;
  gap: 6px;
  width: max-content;
  max-width: min(480px, 90%);
  max-height: calc(100% - 40px);
  padding: 14px 16px;
  overflow: auto;
  border: 1px solid var(--border);
  border-radius: 8px;
  background: var(--panel);
  translate: -50% -50%;
}
</style>
