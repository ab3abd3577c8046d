import { describe, expect, it } from 'vitest';
import { chartSvg, type Chart } from '../../solver/results/chart';
import { chartCsv } from '../../solver/results/chart-csv';
import { measuredSeries } from '../../solver/results/chart-measured';
import { scaleOf } from '../../solver/results/chart-scale';
import { tracePath } from '../../solver/results/chart-trace';

const axes = { x: { label: 'Time', unit: 's' }, y: { label: 'Displacement', unit: 'm' } };
const chartOf = (...series: Chart['series']): Chart => ({ title: 'tip', ...axes, series });
const size = { width: 600, height: 300 };

describe('an axis', () => {
  it('ends on round ticks, in a prefixed unit', () => {
    const { ticks, title } = scaleOf(axes.y, [-0.033, 0.036], 4, true);
    expect(ticks.map(({ text }) => text)).toEqual(['−40', '−20', '0', '20', '40']);
    expect(title).toBe('Displacement (mm)');
  });

  it('has a tick at each decade if it is logarithmic', () => {
    const scale = scaleOf({ label: 'Error', unit: '', log: true }, [2e-3, 0.7], 6, true);
    expect(scale.ticks.map(({ text }) => text)).toEqual(['0.001', '0.01', '0.1', '1']);
    expect(scale.share(0.01)).toBeCloseTo(1 / 3);
  });
});

describe('a trace', () => {
  const unit = scaleOf(axes.x, [0, 1], 2, false);
  const path = (x: number[], y: number[]) =>
    tracePath({ label: '', x, y }, unit, unit, { left: 0, top: 0, width: 100, height: 100 });

  it('is thinned, and keeps a spike of one sample', () => {
    const x = Array.from({ length: 200_000 }, (_, k) => k / 200_000);
    const drawn = path(
      x,
      x.map((_, k) => (k === 77_777 ? 0.9 : 0.5)),
    );
    expect(drawn.split('L').length).toBeLessThan(800);
    expect(drawn).toContain('L38.89 10.00');
  });

  it('breaks where there is no value', () => {
    expect(path([0, 0.2, 0.5, 1], [0, 1, NaN, 1])).toBe('M0.00 100.00h0L20.00 0.00M100.00 0.00h0');
  });
});

describe('a chart', () => {
  it.each([[[]], [[0]], [[2, 2]], [[NaN, NaN]]])('can be drawn of %j', (y: number[]) => {
    expect(chartSvg(chartOf({ label: 'a', x: y.map((_, k) => k), y }), size)).not.toMatch(/NaN|Infinity/);
  });

  it('keeps names as text in SVG', () => {
    const label = '<img src=x onerror="a">';
    const series = { label, x: [0, 1], y: [0, 1] };
    const svg = chartSvg(
      { ...chartOf(series), title: label, y: { label, unit: '' }, references: [{ label, y: 1 }] },
      size,
    );
    expect(svg).not.toMatch(/<img|onerror="/);
    expect(svg).toContain('&#60;img src=x');
  });

  it('goes to CSV with units, within its range, and with no formula', () => {
    const x = [0, 1, 2];
    const chart = chartOf(
      { label: '=1+1', x, y: [5, NaN, 7] },
      { label: 'b', x, y: [1, 2, 3] },
      { label: 'c', x: [0.5], y: [9] },
    );
    expect(chartCsv({ ...chart, xRange: [0, 1] })).toBe(
      "Time (s),'=1+1 (m),b (m),Time (s),c (m)\n0,5,1,0.5,9\n1,,2,,\n",
    );
  });
});

describe('a measured table', () => {
  const rows = [
    [2000, 5],
    [1000, 4],
  ];
  const overlay = (unit: string, y = axes.y) =>
    measuredSeries({ ...axes, y }, 'gauge', rows, { column: 0, unit: 'ms' }, { column: 1, unit });

  it('is converted and sorted', () => {
    expect(overlay('mm')).toMatchObject({ x: [1, 2], y: [0.004, 0.005] });
  });

  it.each(['m/s', 'Pa', 'N/m', 'm²/s', 'm²', 'J/m', 'rad/s', '1/s', 'Hz', ''])('fits an axis in "%s"', (unit) => {
    expect(overlay(unit, { label: 'Value', unit })).toMatchObject({ y: [4, 5] });
  });

  it('is refused in a wrong, unknown or missing unit', () => {
    expect(overlay('kPa')).toBe('"kPa" measures something else: Displacement needs a unit like m.');
    expect(overlay('cubits')).toBe('"cubits" is not a known unit.');
    expect(overlay('')).toBe('Displacement needs a unit like m.');
  });
});
