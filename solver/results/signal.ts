/** Samples at increasing times, which need not be evenly spaced. */
export interface Signal {
  times: Float64Array;
  values: Float64Array;
}

export interface Range {
  low: number;
  high: number;
}

export function endTime({ times }: Signal): number {
  return times[times.length - 1];
}

export function duration(signal: Signal): number {
  return endTime(signal) - signal.times[0];
}

/** The first sample at or after a time, or the last sample. */
export function indexAt({ times }: Signal, time: number): number {
  let [low, high] = [0, times.length - 1];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (times[middle] < time) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** The least and greatest samples in the last `span` of time. */
export function sampledRange(signal: Signal, span = Infinity): Range {
  let [low, high] = [Infinity, -Infinity];
  for (let i = indexAt(signal, endTime(signal) - span); i < signal.values.length; i++) {
    low = Math.min(low, signal.values[i]);
    high = Math.max(high, signal.values[i]);
  }
  return { low, high };
}

/** The value at the turning point beside a sample, from the parabola through it and its neighbours. */
function refinedValue({ times, values }: Signal, i: number): number {
  const turns = (values[i] - values[i - 1]) * (values[i + 1] - values[i]) <= 0;
  if (!turns) return values[i];
  const slope = (k: number): number => (values[k + 1] - values[k]) / (times[k + 1] - times[k]);
  const bend = (k: number): number => (slope(k) - slope(k - 1)) / (times[k + 1] - times[k - 1]);
  // At a corner or a spike the neighbours do not bend alike, and a parabola would overshoot.
  const bendsAlike = (k: number): boolean => k < 1 || k > values.length - 2 || bend(k) / bend(i) > 0.2;
  if (bend(i) === 0 || !bendsAlike(i - 1) || !bendsAlike(i + 1)) return values[i];
  const tangent = slope(i - 1) + bend(i) * (times[i] - times[i - 1]);
  return values[i] - tangent ** 2 / (4 * bend(i));
}

/** The extremes between two times, including those that fall between samples. */
export function refinedRange(signal: Signal, from: number, to: number): Range {
  let [low, high] = [Infinity, -Infinity];
  for (let i = Math.max(0, indexAt(signal, from) - 1), last = indexAt(signal, to); i <= last; i++) {
    const value = refinedValue(signal, i);
    low = Math.min(low, value);
    high = Math.max(high, value);
  }
  return { low, high };
}
