import type { Statistics } from './summary';
import { findPeriod } from './period';
import { duration, endTime, refinedRange, sampledRange, type Signal } from './signal';

/** An amplitude under this fraction of the signal's size is rounding error. */
const noiseLevel = 1e-10;
const periodsCompared = 5;

/**
 * Whether a quantity is still on its way somewhere, from its values in the last periods, newest first. A second mode
 * makes it wander by a few percent, so less is tolerated when every change has the same sign.
 */
function isTrending(values: number[], amplitude: number): boolean {
  const changes = values.slice(1).map((earlier, index) => (values[index] - earlier) / amplitude);
  const total = changes.reduce((sum, change) => sum + change);
  const oneWay = changes.every((change) => change * total > 0);
  const latest = Math.abs(changes[0]);
  return latest > 0.1 || (oneWay && latest > 0.01 && Math.abs(total) > 0.05);
}

function oscillation(signal: Signal, size: number): Pick<Statistics, 'mean' | 'amplitude' | 'frequency'> | undefined {
  const period = findPeriod(signal);
  if (!period) return undefined;
  const count = Math.min(periodsCompared, Math.floor(duration(signal) / period.whole + 0.05));
  if (count < 2) return undefined;
  const ranges = Array.from({ length: count }, (_, back) => {
    const to = endTime(signal) - back * period.whole;
    return refinedRange(signal, to - period.whole, to);
  });
  const means = ranges.map(({ low, high }) => (high + low) / 2);
  const amplitudes = ranges.map(({ low, high }) => (high - low) / 2);
  const [amplitude] = amplitudes;
  if (amplitude <= noiseLevel * size || isTrending(amplitudes, amplitude) || isTrending(means, amplitude))
    return undefined;
  return { mean: means[0], amplitude, frequency: period.cycles / period.whole };
}

/** `size` is that of the numbers from which the signal was computed, where they are larger than the signal. */
export function signalStatistics(signal: Signal, size = 0): Statistics {
  const { low, high } = sampledRange(signal);
  return {
    last: signal.values[signal.values.length - 1],
    min: low,
    max: high,
    ...(oscillation(signal, Math.max(size, -low, high)) ?? { mean: null, amplitude: null, frequency: null }),
  };
}
