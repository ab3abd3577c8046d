import { describe, expect, it } from 'vitest';
import { amplitudeSpectrum } from '../../solver/results/spectrum';

const evenly = (count: number, end: number) => Array.from({ length: count }, (_, k) => (k * end) / (count - 1));
const sine = (amplitude: number, frequency: number) => (time: number) =>
  amplitude * Math.sin(2 * Math.PI * frequency * time + 1);
const spectrumOf = (times: number[], signal: (time: number) => number, from?: number) =>
  amplitudeSpectrum(times, times.map(signal), from);

describe('a spectrum', () => {
  it.each([3, 5.37, 11.5])('reads the amplitude and frequency of a sine of %f Hz on a large mean', (frequency) => {
    const { peak } = spectrumOf(evenly(1000, 4), (time) => 450 + sine(0.03, frequency)(time));
    expect(peak?.frequency).toBeCloseTo(frequency, 3);
    expect(peak?.amplitude).toBeCloseTo(0.03, 5);
  });

  it('is not misled by uneven steps', () => {
    const times = evenly(3000, 2).map((time) => time + time * time);
    const { peak } = spectrumOf(times, sine(2, 5));
    expect(peak?.frequency).toBeCloseTo(5, 3);
    expect(peak?.amplitude).toBeCloseTo(2, 2);
  });

  it('shows a second tone at its own height', () => {
    const { frequencies, amplitudes } = spectrumOf(evenly(2000, 10), (time) => sine(1, 2)(time) + sine(0.1, 7)(time));
    expect(Math.max(...amplitudes.filter((_, k) => frequencies[k] > 5))).toBeCloseTo(0.1, 3);
  });

  it('leaves out what came before a time, and gaps', () => {
    const signal = (time: number) =>
      time < 5 ? sine(9, 2)(time) : Math.abs(time - 7) < 0.004 ? NaN : sine(1, 6)(time);
    expect(spectrumOf(evenly(2000, 10), signal, 5).peak?.frequency).toBeCloseTo(6, 2);
  });

  it('finds no peak in a constant, a drift or a few samples', () => {
    expect(spectrumOf(evenly(500, 1), () => 0.1).peak).toBeUndefined();
    expect(spectrumOf(evenly(500, 1), (time) => time).peak).toBeUndefined();
    expect(spectrumOf(evenly(3, 1), sine(1, 1))).toEqual({ frequencies: [], amplitudes: [] });
  });
});
