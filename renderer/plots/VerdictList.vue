<script setup lang="ts">
import { CircleCheck, CircleMinus, CircleX, TriangleAlert } from '@lucide/vue';
import type { Verdict } from '../../solver/results/verdict';
import { useViewerStore } from '../results/viewer-store';

defineProps<{ verdicts: Verdict[] }>();

const viewer = useViewerStore();
const grades = {
  good: { word: 'Good', icon: CircleCheck },
  doubtful: { word: 'Doubtful', icon: TriangleAlert },
  poor: { word: 'Poor', icon: CircleX },
  none: { word: 'Not relevant', icon: CircleMinus },
};
</script>

<template>
  <ul aria-label="Verdicts">
    <li v-for="({ title, grade, finding, advice, at, time }, index) in verdicts" :key="index">
      <span class="grade" :class="grade"><component :is="grades[grade].icon" />{{ grades[grade].word }}</span>
      <strong>{{ title }}</strong>
      <p class="prose">
        {{ finding.replaceAll(' %', '\u00a0%') }} <span v-if="advice" class="muted">{{ advice }}</span>
      </p>
      <button v-if="at" class="button small" :aria-label="`Show: ${title}`" @click="viewer.showPlace(title, at, time)">
        Show
      </button>
    </li>
  </ul>
</template>

<style scoped>
ul {
  padding: 0;
  font-size: 12px;
}
li {
  display: grid;
  grid-template-columns: 90px 92px minmax(0, 1fr) auto;
  align-items: start;
  gap: 8px;
  padding: 4px 0;
  border-bottom: 1px solid var(--border);
}
strong {
  font-weight: 500;
}
.button {
  height: 22px;
  margin: -2px 0;
}
.grade {
  display: flex;
  align-items: center;
  gap: 6px;
  color: var(--muted);
}
.good {
  color: var(--good);
}
.doubtful {
  color: var(--warning);
}
.poor {
  color: var(--danger);
}
</style>
