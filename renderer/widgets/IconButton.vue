<script setup lang="ts">
import type { Component } from 'vue';

defineProps<{ label: string; icon: Component }>();
</script>

<template>
  <button class="button quiet icon" :aria-label="label" :title="label"><component :is="icon" /></button>
</template>
