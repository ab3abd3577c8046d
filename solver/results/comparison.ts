import type { Reference, Results } from './results';

export interface ComparisonRow {
  column: string;
  statistic: Reference['quantities'][number]['statistic'];
  /** In the column's SI unit, or in Hz. */
  reference: number;
  found: number | null;
  /** This and the tolerance are fractions of the reference. */
  difference: number | null;
  tolerance?: number;
  verdict: 'pass' | 'miss' | 'not judged';
}

/** A run that did not finish has no values, however near its last ones were. */
export function compareWithReference({ reference, summary }: Pick<Results, 'reference' | 'summary'>): ComparisonRow[] {
  return (reference?.quantities ?? []).map(({ column, statistic, value, tolerance }) => {
    const found = summary.status === 'finished' ? (summary.monitors[column]?.[statistic] ?? null) : null;
    const difference = found === null ? null : found / value - 1;
    const verdict = tolerance === undefined ? 'not judged' : Math.abs(difference ?? NaN) <= tolerance ? 'pass' : 'miss';
    return { column, statistic, reference: value, found, difference, tolerance, verdict };
  });
}
