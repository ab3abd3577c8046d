import { signalStatistics } from '../../solver/results/statistics';
import type { Statistics } from '../../solver/results/summary';
import type { Run } from '../run/run';
import { largestSize, within, type SignalGroup } from './signals';

export type StatisticsRow = Statistics & { name: string; unit: string };

/** Over `range`, or the whole run, for which the solver's own figures are used once it has ended. */
export function statisticsRows(run: Run, groups: SignalGroup[], range?: number[]): StatisticsRow[] {
  const recorded = range || run.summary?.status === 'running' ? undefined : run.summary?.monitors;
  return groups.flatMap(({ traces, unit, probe }) =>
    traces.flatMap((trace) => {
      const { name } = trace;
      if (!probe && recorded && Object.hasOwn(recorded, name)) return [{ name, unit, ...recorded[name] }];
      const { times, values } = within(trace, range ?? [-Infinity, Infinity]);
      if (times.length === 0) return [];
      const signal = { times: Float64Array.from(times), values: Float64Array.from(values) };
      return [{ name, unit, ...signalStatistics(signal, largestSize(traces.map((each) => largestSize(each.values)))) }];
    }),
  );
}
