import { duration, endTime, indexAt, sampledRange, type Signal } from './signal';

export interface Period {
  /** The time after which the signal repeats. */
  whole: number;
  /** Two where nearly equal cycles alternate, as a flag's drag does on its way up and its way down. */
  cycles: 1 | 2;
}

/** The greatest mismatch at which one cycle counts as a repeat of the last. */
const repeatMismatch = 0.4;
const mostCrossingsPerPeriod = 24;
/** With fewer, what oscillates is the time rule or the noise, and no amplitude can be read from it. */
const fewestSamplesPerCycle = 5;

/** How far the end of the signal is from repeating after `lag`: the RMS of the difference over that of the signal. */
function mismatch(signal: Signal, lag: number, window = 2 * lag): number {
  const { times, values } = signal;
  const first = indexAt(signal, Math.max(endTime(signal) - window, times[0] + lag));
  const origin = values[first];
  let [span, sum, squares, differences] = [0, 0, 0, 0];
  for (let i = first, k = Math.max(1, indexAt(signal, times[first] - lag)); i < times.length; i++) {
    const then = times[i] - lag;
    while (times[k] < then) k++;
    const earlier = values[k] - ((values[k] - values[k - 1]) * (times[k] - then)) / (times[k] - times[k - 1]);
    const weight = times[i] - times[i - 1];
    span += weight;
    sum += weight * (values[i] - origin);
    squares += weight * (values[i] - origin) ** 2;
    differences += weight * (values[i] - earlier) ** 2;
  }
  const variation = squares - sum ** 2 / span;
  return variation > 0 ? Math.sqrt(differences / variation) : Infinity;
}

/** The times from the last crossing of the middle of the recent range back to earlier ones in the same direction. */
function crossingLags(signal: Signal, recent: number): number[] {
  const { times, values } = signal;
  const { low, high } = sampledRange(signal, recent);
  const [level, band] = [(low + high) / 2, (high - low) / 10];
  const crossings: number[] = [];
  let [side, crossed] = [0, 0];
  for (let i = values.length - 1; i >= 0 && crossings.length <= 2 * mostCrossingsPerPeriod; i--) {
    const [here, later] = [values[i] - level, values[i + 1] - level];
    if (here * later <= 0 && here !== later) crossed = times[i] + ((times[i + 1] - times[i]) * here) / (here - later);
    // A crossing counts once the signal has left the band, so that noise about the level adds none.
    if (Math.abs(here) <= band || Math.sign(here) === side) continue;
    if (side !== 0) crossings.push(crossed);
    side = Math.sign(here);
  }
  return crossings.filter((_, index) => index > 0 && index % 2 === 0).map((time) => crossings[0] - time);
}

/** The lag near a guess at which the whole curve fits best: one pair of crossings is at the mercy of any ripple. */
function bestLag(signal: Signal, guess: number): number {
  const window = Math.min(2 * guess, duration(signal) - 1.03 * guess);
  let best = { lag: guess, misfit: mismatch(signal, guess, window) };
  // A ripple gives many local minima, so scan widely before closing in.
  for (let spacing = 0.003 * guess, reach = 9; spacing > 1e-7 * guess; spacing /= 2, reach = 1) {
    const centre = best.lag;
    for (let k = 1; k <= reach; k++)
      for (const lag of [centre - k * spacing, centre + k * spacing]) {
        const misfit = mismatch(signal, lag, window);
        if (misfit < best.misfit) best = { lag, misfit };
      }
  }
  return best.lag;
}

function shortestRepeat(signal: Signal): number | undefined {
  const span = duration(signal);
  const swing = (over: number): number => {
    const { low, high } = sampledRange(signal, over);
    return high - low;
  };
  // A ripple on a slower motion repeats too, but it is not what the signal has lately been doing.
  const leastSwing = swing(span / 5) / 2;
  return [2, 4, 8]
    .flatMap((part) => crossingLags(signal, span / part))
    .sort((a, b) => a - b)
    .find((lag) => 1.9 * lag <= span && mismatch(signal, lag) < repeatMismatch && swing(lag) >= leastSwing);
}

/** The period with which the signal ends, if its shape repeats. It may still be growing or drifting a little. */
export function findPeriod(signal: Signal): Period | undefined {
  const guess = shortestRepeat(signal);
  if (guess === undefined) return undefined;
  const samples = signal.times.length - indexAt(signal, endTime(signal) - guess);
  if (samples <= fewestSamplesPerCycle) return undefined;
  const cycle = bestLag(signal, guess);
  const single = mismatch(signal, cycle);
  // Too short for two pairs of cycles, so single ones must be closely alike.
  if (duration(signal) < 4 * cycle) return single < repeatMismatch / 3 ? { whole: cycle, cycles: 1 } : undefined;
  const pair = bestLag(signal, 2 * cycle);
  const alternates = single > 1e-3 && mismatch(signal, pair, 2 * cycle) < single / 2;
  return alternates ? { whole: pair, cycles: 2 } : { whole: cycle, cycles: 1 };
}
