<script setup lang="ts">
defineProps<{ title: string; kind: string; note?: string }>();
</script>

<template>
  <header class="prose">
    <div v-if="$slots.default" class="actions"><slot /></div>
    <p class="kind muted">{{ kind }}</p>
    <h2>{{ title }}</h2>
    <p v-if="note" class="note muted">{{ note }}</p>
  </header>
</template>

<style scoped>
header {
  padding: 12px 14px;
}
.actions {
  display: flex;
  float: right;
  margin-right: -4px;
}
h2 {
  font-size: 15px;
}
.kind {
  font-size: 12px;
}
.note {
  margin-top: 4px;
  font-size: 12px;
}
</style>
