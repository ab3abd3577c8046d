import { clamp } from '@vueuse/core';
import { displayUnit, formatQuantity, formatReading } from '../quantities';
import type { Run } from './run';

/** The columns of one monitor that share a unit, and so an axis. */
export interface MonitorGroup {
  monitor: string;
  unit: string;
  /** `series` is the column's place in the run's series. */
  columns: { name: string; series: number }[];
}

export function monitorGroups({ columns }: Run): MonitorGroup[] {
  const groups: MonitorGroup[] = [];
  columns.forEach(({ name, monitor, unit }, index) => {
    const column = { name, series: index + 1 };
    const group = groups.find((other) => other.monitor === monitor && other.unit === unit);
    if (group) group.columns.push(column);
    else groups.push({ monitor, unit, columns: [column] });
  });
  return groups;
}

export const largestSize = (values: number[]): number =>
  values.reduce((most, value) => Math.max(most, Math.abs(value)), 0);

/** The columns that have become periodic, as mean ± amplitude. */
export function oscillations({ columns, summary }: Run): { name: string; swing: string; frequency: string }[] {
  return columns.flatMap(({ name, unit }) => {
    const { mean = null, amplitude = null, frequency = null } = summary?.monitors[name] ?? {};
    if (mean === null || amplitude === null || frequency === null) return [];
    const { symbol, size } = displayUnit(Math.abs(mean) + amplitude, unit);
    // The mean is given to the same place as the amplitude.
    const meanDigits = 4 + Math.floor(Math.log10(Math.abs(mean))) - Math.floor(Math.log10(amplitude));
    const swing = `${formatReading(mean / size, clamp(meanDigits, 1, 7))} ± ${formatReading(amplitude / size, 4)} ${symbol}`;
    return [{ name, swing, frequency: formatQuantity(frequency, 'Hz', 4) }];
  });
}
