import type { Reference } from '../io/reference';
import { formatCount, formatNumber } from '../run/format';
import type { Outcome } from './solve';

export const comparisonHeading = [
  'Example',
  'Quantity',
  'Reference',
  'Couplet',
  'Difference',
  'Tolerance',
  'Verdict',
  'Unknowns',
  'Seconds',
];
export const comparisonAlignment = 'llrrrrlrr';

export interface Comparison {
  /** Under `comparisonHeading`. */
  cells: string[];
  missed: boolean;
}

/** A run that did not finish has no values, however near its last ones were. */
export function compare(example: string, { quantities }: Reference, { summary, started }: Outcome): Comparison[] {
  return quantities.map(({ column, statistic, value, tolerance }) => {
    const found = summary.status === 'finished' ? (summary.monitors[column]?.[statistic] ?? null) : null;
    const difference = found === null ? NaN : found / value - 1;
    const missed = tolerance !== undefined && !(Math.abs(difference) <= tolerance);
    const unit = statistic === 'frequency' ? 'Hz' : started?.columns.find(({ name }) => name === column)?.unit;
    const cells = [
      example,
      `${column}${statistic === 'last' ? '' : ` ${statistic}`}${unit ? ` (${unit})` : ''}`,
      formatNumber(value),
      found === null ? 'none' : formatNumber(found),
      found === null ? '' : `${difference < 0 ? '' : '+'}${(100 * difference).toFixed(2)} %`,
      tolerance === undefined ? '' : `${formatNumber(100 * tolerance)} %`,
      tolerance === undefined ? 'not judged' : missed ? 'MISS' : 'pass',
      formatCount(summary.unknowns),
      summary.wallSeconds.toFixed(1),
    ];
    return { cells, missed };
  });
}
