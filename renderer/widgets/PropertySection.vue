<script setup lang="ts">
defineProps<{ title: string }>();
</script>

<template>
  <section :aria-label="title">
    <h3>{{ title }}</h3>
    <slot />
  </section>
</template>

<style scoped>
section {
  display: grid;
  gap: 4px;
  padding: 12px 14px;
  border-top: 1px solid var(--border);
}
h3 {
  margin-bottom: 2px;
  color: var(--muted);
  font-size: 11px;
  letter-spacing: 0.04em;
  text-transform: uppercase;
}
</style>
