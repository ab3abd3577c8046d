<script setup lang="ts">
defineProps<{ title?: string }>();
</script>

<template>
  <section :aria-label="title">
    <div v-if="title" class="head">
      <h3 class="caption">{{ title }}</h3>
      <slot name="actions" />
    </div>
    <slot />
  </section>
</template>

<style scoped>
section {
  display: grid;
  grid-template-columns: minmax(0, 1fr);
  gap: 5px;
  padding: 10px 14px 12px;
  border-top: 1px solid var(--border);
}
.head {
  display: flex;
  align-items: center;
  height: 18px;
}
h3 {
  flex: 1;
}
</style>
