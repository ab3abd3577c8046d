import type { Axis, Chart } from './chart';
import { displayUnit, formatFigure, type DisplayUnit } from './quantities';

export interface Scale {
  low: number;
  high: number;
  ticks: { value: number; text: string }[];
  /** The unit of the ticks' text, with its size in SI. */
  unit: DisplayUnit;
  title: string;
  /** From 0 at `low` to 1 at `high`. */
  share(value: number): number;
}

const multiples = (step: number, low: number, high: number): number[] => {
  const first = Math.ceil(low / step - 1e-9);
  return Array.from({ length: Math.floor(high / step + 1e-9) - first + 1 }, (_, k) => (first + k) * step);
};

/** An axis over `extent` with about `count` round ticks. With `widen`, it ends on ticks. */
export function scaleOf(axis: Axis, extent: number[], count: number, widen: boolean): Scale {
  const [forward, back] = axis.log ? [Math.log10, (power: number) => 10 ** power] : [Number, Number];
  let [low, high] = extent[0] <= extent[1] ? extent.map((value) => forward(value)) : [0, 1];
  // What is constant but for rounding error is drawn as constant.
  if (high - low <= 1e-9 * Math.abs(high))
    [low, high] = [low - (Math.abs(low) / 10 || 1), high + (Math.abs(high) / 10 || 1)];
  const wanted = Math.max((high - low) / Math.max(count, 2), axis.log ? 1 : 0);
  const decade = 10 ** Math.floor(Math.log10(wanted));
  const step = decade * ([1, 2, 5].find((factor) => 1.2 * factor * decade >= wanted) ?? 10);
  if (widen) [low, high] = [step * Math.floor(low / step + 1e-9), step * Math.ceil(high / step - 1e-9)];
  const unit = displayUnit(Math.max(Math.abs(back(low)), Math.abs(back(high))), axis.unit);
  return {
    low: back(low),
    high: back(high),
    ticks: multiples(step, low, high).map((at) => ({ value: back(at), text: formatFigure(back(at) / unit.size, 12) })),
    unit,
    title: unit.symbol ? `${axis.label} (${unit.symbol})` : axis.label,
    share: (value) => (forward(value) - low) / (high - low),
  };
}

export const isDrawable = (value: number, { log }: Axis): boolean => Number.isFinite(value) && (!log || value > 0);

/** The least and greatest x, and those of the y and the levels that lie between them. */
export function extentsOf(chart: Chart): { x: number[]; y: number[] } {
  const [from, to] = chart.xRange ?? [-Infinity, Infinity];
  const [x, y] = [0, 1].map(() => [Infinity, -Infinity]);
  const include = (extent: number[], value: number, axis: Axis): void => {
    if (!isDrawable(value, axis)) return;
    if (value < extent[0]) extent[0] = value;
    if (value > extent[1]) extent[1] = value;
  };
  for (const series of chart.series.filter((each) => each.x[0] <= to && each.x[each.x.length - 1] >= from))
    for (let k = 0; k < series.x.length; k++) {
      include(x, series.x[k], chart.x);
      if (!(series.x[k + 1] <= from || series.x[k - 1] >= to)) include(y, series.y[k], chart.y);
    }
  for (const level of chart.references ?? [])
    for (const value of [level.y, level.to ?? NaN]) include(y, value, chart.y);
  return { x: chart.xRange ?? x, y };
}
