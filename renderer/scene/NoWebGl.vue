<script setup lang="ts">
import ViewMessage from './ViewMessage.vue';
</script>

<template>
  <ViewMessage title="The mesh and fields cannot be drawn">
    <p class="muted">
      WebGL 2 is not available; a newer graphics driver may bring it. Editing, runs and plots all work, and the report
      still has its pictures.
    </p>
  </ViewMessage>
</template>
