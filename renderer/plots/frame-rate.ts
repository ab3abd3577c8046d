import { formatFigure, formatQuantity } from '../../solver/results/quantities';

const leastFramesPerPeriod = 10;

/** What to tell the reader of a probe if the frames, at `times`, are too few for the highest of some frequencies. */
export function sparseFramesCaution(times: number[], frequencies: number[]): string | undefined {
  const frequency = Math.max(0, ...frequencies);
  if (times.length < 2 || frequency === 0) return undefined;
  const perPeriod = (times.length - 1) / (times[times.length - 1] - times[0]) / frequency;
  // Both figures are rounded down, so that the advice is enough once it is followed.
  const interval = 1 / (leastFramesPerPeriod * frequency);
  const digit = 10 ** (Math.floor(Math.log10(interval)) - 1);
  return perPeriod < leastFramesPerPeriod - 1e-6
    ? `Only ${formatFigure(Math.floor(10 * perPeriod + 1e-6) / 10)} frames a period: beats may be false and peaks low. ` +
        `Run with a frame interval of ${formatQuantity(Math.floor(interval / digit + 1e-6) * digit, 's')} or less.`
    : undefined;
}
