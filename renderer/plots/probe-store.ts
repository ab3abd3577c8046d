import { defineStore } from 'pinia';
import { ref, shallowRef, toRaw, watch } from 'vue';
import { fieldKinds, type FieldId } from '../../solver/results/fields';
import { formatVector } from '../../solver/results/quantities';
import { probeValue } from '../../solver/results/sampling';
import { useCaseStore } from '../model/case-store';
import { loadFrame } from '../run/frames';
import type { Run } from '../run/run';
import { useRunStore } from '../run/run-store';
import { sparseFramesCaution } from './frame-rate';
import { monitorGroups, type SignalGroup } from './signals';

export interface PointProbe {
  id: number;
  name: string;
  at: number[];
  field: FieldId;
}

const millisecondsBetweenRedraws = 150;

/** Points that are read from the frames, in whichever runs are shown. */
export const useProbeStore = defineStore('probes', () => {
  const cases = useCaseStore();
  const runs = useRunStore();
  const all = shallowRef<PointProbe[]>([]);
  /** Values by the time of their frame. They go when the probe or the run does. */
  const readings = new WeakMap<PointProbe, WeakMap<Run, Map<number, number>>>();
  const revision = ref(0);
  let [made, isFilling] = [0, false];

  function readingsOf(probe: PointProbe, run: Run): Map<number, number> {
    const byRun = readings.get(probe) ?? new WeakMap<Run, Map<number, number>>();
    const byTime = byRun.get(toRaw(run)) ?? new Map<number, number>();
    readings.set(probe, byRun.set(toRaw(run), byTime));
    return byTime;
  }

  function nextUnread(): { run: Run; index: number; time: number } | undefined {
    for (const run of [runs.shown, runs.compared]) {
      if (!run?.results) continue;
      const read = all.value.map((probe) => readingsOf(probe, run));
      const index = run.results.frames.findIndex(({ time }) => read.some((byTime) => !byTime.has(time)));
      if (index >= 0) return { run, index, time: run.results.frames[index].time };
    }
    return undefined;
  }

  async function fill(): Promise<void> {
    if (isFilling) return;
    isFilling = true;
    try {
      for (let next = nextUnread(), drawn = performance.now(); next; next = nextUnread()) {
        const { run, index, time } = next;
        // A damaged frame leaves a gap.
        const frame = await loadFrame(run, index).catch(() => null);
        for (const probe of all.value.filter((each) => !readingsOf(each, run).has(time)))
          readingsOf(probe, run).set(time, frame ? probeValue(frame, probe.at, probe.field) : NaN);
        if (performance.now() - drawn < millisecondsBetweenRedraws) continue;
        revision.value++;
        // Frames that are already in memory would otherwise never let the window draw.
        await new Promise((resolve) => setTimeout(resolve));
        drawn = performance.now();
      }
    } finally {
      isFilling = false;
      revision.value++;
    }
  }

  /** The probes, newest first and as far as they have been read, then the run's monitors. */
  function groupsOf(run: Run): SignalGroup[] {
    void revision.value;
    const frames = run.results?.frames ?? [];
    const caution = sparseFramesCaution(
      frames.map(({ time }) => time),
      Object.values(run.summary?.monitors ?? {}).map(({ frequency }) => frequency ?? 0),
    );
    const probes = all.value.map((probe): SignalGroup => {
      const { id, name, at, field } = probe;
      const byTime = readingsOf(probe, run);
      const times = frames.map(({ time }) => time).filter((time) => byTime.has(time));
      return {
        key: `probe ${id}`,
        title: name,
        subject: fieldKinds[field].label.replace(/^./, (letter) => letter.toLowerCase()),
        unit: fieldKinds[field].unit,
        traces: [{ name, times, values: times.map((time) => byTime.get(time) ?? NaN) }],
        probe: {
          id,
          at,
          place: formatVector(at, 'm'),
          progress: frames.length ? times.length / frames.length : 0,
          caution,
        },
      };
    });
    return [...probes.reverse(), ...monitorGroups(run)];
  }

  function add(at: number[], field: FieldId): void {
    all.value = [...all.value, { id: ++made, name: `Probe ${made}`, at, field }];
  }

  function remove(id: number): void {
    all.value = all.value.filter((probe) => probe.id !== id);
  }

  watch([all, () => runs.shown?.results, () => runs.compared?.results], fill);
  watch(
    () => cases.openings,
    () => ([all.value, made] = [[], 0]),
  );

  return { all, groupsOf, add, remove };
});
