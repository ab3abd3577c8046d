export interface Spectrum {
  /** In Hz, from 0 to half the mean rate of sampling. Empty if there are too few samples. */
  frequencies: number[];
  amplitudes: number[];
  /** Absent if nothing oscillates. */
  peak?: { frequency: number; amplitude: number };
}

const [fewestSamples, mostSamples] = [8, 2 ** 16];
/** Zeros after the signal put so many lines between the natural ones, so that no peak falls in a gap. */
const padding = 8;

/** The discrete Fourier transform, in place, by halving. The length is a power of two. */
function transform(real: Float64Array, imaginary: Float64Array): void {
  const { length } = real;
  for (let k = 1, mirror = 0; k < length; k++) {
    let bit = length >> 1;
    for (; mirror & bit; bit >>= 1) mirror ^= bit;
    mirror ^= bit;
    if (k < mirror) for (const part of [real, imaginary]) [part[k], part[mirror]] = [part[mirror], part[k]];
  }
  for (let half = 1; half < length; half *= 2)
    for (let k = 0; k < half; k++) {
      const [cos, sin] = [Math.cos((Math.PI * k) / half), -Math.sin((Math.PI * k) / half)];
      for (let even = k, odd = k + half; even < length; even += 2 * half, odd += 2 * half) {
        const re = real[odd] * cos - imaginary[odd] * sin;
        const im = real[odd] * sin + imaginary[odd] * cos;
        real[odd] = real[even] - re;
        imaginary[odd] = imaginary[even] - im;
        real[even] += re;
        imaginary[even] += im;
      }
    }
}

function resample(times: number[], values: number[], count: number, step: number): Float64Array {
  let after = 1;
  return Float64Array.from({ length: count }, (_, k) => {
    const time = times[0] + k * step;
    while (after < times.length - 1 && times[after] < time) after++;
    const share = (time - times[after - 1]) / (times[after] - times[after - 1]);
    return values[after - 1] + share * (values[after] - values[after - 1]);
  });
}

/** The highest summit, from the parabola through three lines. What makes under 1.5 cycles is a drift, not a tone. */
function peakOf({ frequencies, amplitudes }: Spectrum, span: number, noise: number): Spectrum['peak'] {
  let top = 0;
  for (let k = 1; k < amplitudes.length - 1; k++) {
    const isSummit = amplitudes[k] > amplitudes[k - 1] && amplitudes[k] >= amplitudes[k + 1];
    if (isSummit && frequencies[k] * span >= 1.5 && (!top || amplitudes[k] > amplitudes[top])) top = k;
  }
  const [before, here, after] = [amplitudes[top - 1], amplitudes[top], amplitudes[top + 1]];
  // A drift has side lobes of about a tenth of its height.
  if (!top || here <= noise || amplitudes.some((other) => other > 5 * here)) return undefined;
  const shift = (before - after) / (2 * (before - 2 * here + after));
  return { frequency: (top + shift) * frequencies[1], amplitude: here - ((before - after) * shift) / 4 };
}

/** Of the signal from the time `from`, less its mean, through Hann's window. A sine's peak reads its amplitude. */
export function amplitudeSpectrum(times: ArrayLike<number>, values: ArrayLike<number>, from = -Infinity): Spectrum {
  const kept = Array.from(times, (_, k) => k).filter((k) => times[k] >= from && Number.isFinite(values[k]));
  if (kept.length < fewestSamples) return { frequencies: [], amplitudes: [] };
  const [keptTimes, keptValues] = [times, values].map((column) => kept.map((k) => column[k]));
  // The usual spacing keeps to the samples themselves, where interpolating between them would flatten the peaks.
  const gaps = keptTimes
    .slice(1)
    .map((time, k) => time - keptTimes[k])
    .sort((a, b) => a - b);
  const whole = keptTimes[kept.length - 1] - keptTimes[0];
  const step = Math.min(Math.max(gaps[gaps.length >> 1], whole / (mostSamples - 1)), whole / (fewestSamples - 1));
  const count = Math.floor(whole / step + 1e-6) + 1;
  const [samples, span] = [resample(keptTimes, keptValues, count, step), step * (count - 1)];
  const window = samples.map((_, k) => Math.sin((Math.PI * k) / (count - 1)) ** 2);
  const weight = (count - 1) / 2;
  const mean = samples.reduce((sum, value, k) => sum + value * window[k], 0) / weight;

  const length = 2 ** Math.ceil(Math.log2(padding * count));
  const [real, imaginary] = [new Float64Array(length), new Float64Array(length)];
  real.set(samples.map((value, k) => (value - mean) * window[k]));
  transform(real, imaginary);
  const frequencies = Array.from({ length: length / 2 + 1 }, (_, k) => (k * (count - 1)) / (span * length));
  const amplitudes = frequencies.map((_, k) => (2 * Math.hypot(real[k], imaginary[k])) / weight);
  return { frequencies, amplitudes, peak: peakOf({ frequencies, amplitudes }, span, 1e-10 * Math.abs(mean)) };
}
