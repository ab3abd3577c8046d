import type { Reference } from '../io/reference';
import { compareWithReference } from '../results/comparison';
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

export function compare(example: string, reference: Reference, { summary, started }: Outcome): Comparison[] {
  return compareWithReference({ reference, summary }).map((row) => {
    const { column, statistic, found, difference, tolerance, verdict } = row;
    const missed = verdict === 'miss';
    const unit = statistic === 'frequency' ? 'Hz' : started?.columns.find(({ name }) => name === column)?.unit;
    const cells = [
      example,
      `${column}${statistic === 'last' ? '' : ` ${statistic}`}${unit ? ` (${unit})` : ''}`,
      formatNumber(row.reference),
      found === null ? 'none' : formatNumber(found),
      difference === null ? '' : `${difference < 0 ? '' : '+'}${(100 * difference).toFixed(2)} %`,
      tolerance === undefined ? '' : `${formatNumber(100 * tolerance)} %`,
      missed ? 'MISS' : verdict,
      formatCount(summary.unknowns),
      summary.wallSeconds.toFixed(1),
    ];
    return { cells, missed };
  });
}
