import { clamp } from '@vueuse/core';
import { displayUnit, formatQuantity, formatReading } from '../../solver/results/quantities';
import type { Run } from './run';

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
