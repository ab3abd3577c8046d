import type { Chart } from './chart';
import { csvLines } from './csv';

export const withUnit = (label: string, unit: string): string => (unit ? `${label} (${unit})` : label);

/** Every sample within the chart's range, in SI. Series that share their x share a column for it. */
export function chartCsv({ x, y, series, xRange: [from, to] = [-Infinity, Infinity] }: Chart): string {
  const columns = series.flatMap((each, index) => {
    const within = (values: ArrayLike<number>): number[] =>
      Array.from(values).filter((_, k) => each.x[k] >= from && each.x[k] <= to);
    const own = { heading: withUnit(each.label, y.unit), values: within(each.y) };
    const abscissa = { heading: withUnit(x.label, x.unit), values: within(each.x) };
    return each.x === series[index - 1]?.x ? [own] : [abscissa, own];
  });
  const length = Math.max(0, ...columns.map(({ values }) => values.length));
  const rows = Array.from({ length }, (_, row) => columns.map(({ values }) => values[row] ?? NaN));
  return csvLines([columns.map(({ heading }) => heading), ...rows]);
}
