import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import type { Statistics } from '../../solver/io/summary';
import { MonitorHistory } from '../../solver/run/monitor-history';
import { signalStatistics } from '../../solver/results/statistics';

const sin = (cycles: number): number => Math.sin(2 * Math.PI * cycles);
const cos = (cycles: number): number => Math.cos(2 * Math.PI * cycles);

function statistics(f: (t: number) => number, end = 10.3, step = 0.0097): Statistics {
  const times = new Float64Array(Math.round(end / step) + 1).map((_, index) => index * step);
  return signalStatistics({ times, values: times.map(f) });
}

function expectOscillation(found: Statistics, mean: number, amplitude: number, frequency: number, within = 1e-3): void {
  expect(Math.abs((found.mean ?? NaN) - mean)).toBeLessThan(within * amplitude);
  expect(Math.abs((found.amplitude ?? NaN) / amplitude - 1)).toBeLessThan(within);
  expect(Math.abs((found.frequency ?? NaN) / frequency - 1)).toBeLessThan(Math.min(within, 3e-3));
}

function noise(): () => number {
  const draws = fc.sample(fc.noBias(fc.integer({ min: -1e6, max: 1e6 })), { seed: 7, numRuns: 5000 });
  return () => (draws.pop() ?? 0) / 1e6;
}

describe('a periodic signal', () => {
  test('of any scale, phase and length gives its mean, amplitude and frequency', () => {
    const between = (min: number, max: number): fc.Arbitrary<number> =>
      fc.noBias(fc.integer({ min: 0, max: 1e6 })).map((k) => min + ((max - min) * k) / 1e6);
    const draws = [between(-9, 9), between(-4, 4), between(0, 1), between(2.05, 40), between(16, 90)] as const;
    const property = fc.property(...draws, (size, rate, phase, periods, samples) => {
      const [a, f] = [10 ** size, 10 ** rate];
      const found = statistics((t) => a * (50 + sin(f * t + phase)), periods / f, 1 / f / samples);
      // Sampling alone would miss the amplitude by up to 1 - cos(pi / 16), or 2 %.
      expectOscillation(found, 50 * a, a, f, 2e-3);
    });
    fc.assert(property, { seed: 3, numRuns: 300 });
  });

  test('with several crossings a period has the frequency of its fundamental', () => {
    expectOscillation(
      statistics((t) => cos(t) + 1.5 * cos(3 * t) + 0.5 * cos(7 * t), 10.3, 0.002),
      0,
      3,
      1,
    );
  });

  test('whose peaks alternate has the frequency of its peaks and the range of a pair', () => {
    // With c = cos(t) this is 2c² - 1 + 0.1c: 1.1 at c = 1, and -1 - 0.01/8 at its vertex.
    const [high, low] = [1.1, -1 - 0.01 / 8];
    for (const end of [10.1, 10.35, 10.6, 10.85])
      expectOscillation(
        statistics((t) => cos(2 * t) + 0.1 * cos(t), end),
        (high + low) / 2,
        (high - low) / 2,
        2,
      );
  });

  test('is read from its end, whatever the start-up', () => {
    expectOscillation(
      statistics((t) => 440 * Math.tanh(t) + 5 * Math.tanh((t / 4) ** 4) * sin(4 * t), 9, 0.005),
      440,
      5,
      4,
    );
  });

  test("may carry a cantilever's undamped second mode", () => {
    for (let end = 2.2; end < 12; end += 0.13) {
      const tip = (t: number): number => -1 + 1.014 * cos(t) - 0.014 * cos(6.267 * t);
      expectOscillation(statistics(tip, end, 0.005), -1, 1.014, 1, 0.015);
      expectOscillation(
        statistics((t) => -(tip(t) ** 2), end, 0.005),
        -2.028,
        2.028,
        1,
        0.02,
      );
    }
  });

  test('may carry a fast ripple, or noise', () => {
    const draw = noise();
    expectOscillation(
      statistics((t) => cos(t) + 0.05 * cos(60 * t), 40, 0.001),
      0,
      1.05,
      1,
      2e-3,
    );
    expectOscillation(
      statistics((t) => sin(t) + 0.02 * draw()),
      0,
      1,
      1,
      0.03,
    );
  });

  test('with corners is not overshot', () => {
    expectOscillation(
      statistics((t) => Math.sign(sin(t + 0.001)), 10.3, 0.01),
      0,
      1,
      1,
    );
  });

  test('may be sampled unevenly', () => {
    const times = new Float64Array(400).map((_, index) => 0.02 * (index + 0.4 * Math.sin(index)));
    expectOscillation(signalStatistics({ times, values: times.map((t) => 2 + 3 * sin(t)) }), 2, 3, 1);
  });
});

describe('there is no mean, amplitude or frequency in', () => {
  const [white, rounding] = [noise(), noise()];
  test.each<[string, (t: number) => number, number?]>([
    ['a constant', () => 4],
    ['zero', () => 0],
    ['one sample', sin, 0],
    ['noise', white],
    ['rounding error', () => 14.29 * (1 + 1e-15 * rounding())],
    ['an oscillation at the level of rounding', (t) => 1 + 1e-13 * sin(t)],
    ['a ramp', (t) => t],
    ['an approach to rest', (t) => 1 - Math.exp(-t)],
    ['growth of 10 % a period', (t) => 1.1 ** t * sin(t)],
    ['decay of 2 % a period', (t) => 0.98 ** t * sin(t)],
    ['an oscillation about a rising mean', (t) => 0.05 * t + sin(t)],
    ['a period and a half', sin, 1.5],
    ['a ripple on less than two periods', (t) => sin(t / 8) + 0.02 * sin(8 * t), 10],
    ['a sawtooth from step to step', (t) => 1 + 0.1 * cos(t / 0.0194)],
    ['an oscillation that has ceased', (t) => (t < 6 ? sin(t) : 0)],
  ])('%s', (_, f, end) => {
    expect(statistics(f, end)).toMatchObject({ mean: null, amplitude: null, frequency: null });
  });

  test("a component that holds only the others' rounding error", () => {
    const history = new MonitorHistory(['load.x', 'load.y'].map((name) => ({ name, monitor: 'load', unit: 'N' })));
    for (let t = 0; t < 5; t += 0.01) history.add([t, sin(t), 1e-15 * sin(t)]);
    expectOscillation(history.statistics()['load.x'], 0, 1, 1);
    expect(history.statistics()['load.y'].frequency).toBeNull();
  });
});

test('last, min and max are those of the whole run', () => {
  expect(statistics((t) => (t - 1) ** 2, 1.5, 0.25)).toMatchObject({ last: 0.25, min: 0, max: 1 });
});
