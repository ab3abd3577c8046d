import { dimensions, sameDimension } from '../case/expression/dimension';
import { quote } from '../case/format';
import { spellUnit } from '../case/table/unit-spelling';
import type { Axis, Chart, Series } from './chart';

export interface ColumnChoice {
  column: number;
  unit: string;
}

const unitNamed = (text: string) =>
  text.trim() ? spellUnit(text.replace(/^1\/s$/, 's^-1')) : { factor: 1, dimension: dimensions.number };

/** The size of a unit in the SI unit of an axis, or why it does not suit the axis. */
function factorFor(axis: Axis, text: string): number | string {
  const [given, wanted] = [unitNamed(text), unitNamed(axis.unit)];
  if (!given) return `${quote(text)} is not a known unit.`;
  if (wanted && sameDimension(given.dimension, wanted.dimension)) return given.factor;
  const need = `${axis.label} ${axis.unit ? `needs a unit like ${axis.unit}` : 'has no unit'}.`;
  return text.trim() ? `${quote(text)} measures something else: ${need}` : need;
}

/** Two columns of a user's table as points on a chart, in SI; or why they cannot go on it. */
export function measuredSeries(
  chart: Pick<Chart, 'x' | 'y'>,
  label: string,
  rows: number[][],
  x: ColumnChoice,
  y: ColumnChoice,
): Series | string {
  if (x.column === y.column) return 'Choose two different columns.';
  const [across, up] = [factorFor(chart.x, x.unit), factorFor(chart.y, y.unit)];
  if (typeof across === 'string') return across;
  if (typeof up === 'string') return up;
  const sorted = [...rows].sort((a, b) => a[x.column] - b[x.column]);
  return {
    label,
    style: 'points',
    x: sorted.map((row) => across * row[x.column]),
    y: sorted.map((row) => up * row[y.column]),
  };
}
