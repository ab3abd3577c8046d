import type { Progress } from '../run/events';
import { formatDuration, formatNumber } from '../run/format';
import { clockSeconds } from '../run/pacing';
import { isInteractive, showStatus, tell } from './terminal';

function describe({ time, fraction, steps, secondsLeft }: Progress): string {
  const percent = `${String(Math.floor(100 * fraction)).padStart(3)} %`;
  if (secondsLeft === null) return `${percent}  step ${steps}`;
  return `${percent}  t = ${formatNumber(time)} s  step ${steps}  ${formatDuration(secondsLeft)} left`;
}

/** One line that updates on a terminal. Elsewhere, a line at the first step and the first estimate, then ever fewer. */
export function progressDisplay(): (progress: Progress) => void {
  let firstSteps: number | undefined;
  let [due, interval, estimated] = [0, 2, false];
  return (progress) => {
    if (isInteractive()) return showStatus(describe(progress));
    firstSteps ??= progress.steps;
    const firstEstimate = !estimated && progress.secondsLeft !== null;
    if (progress.steps === firstSteps || (clockSeconds() < due && !firstEstimate)) return;
    estimated ||= firstEstimate;
    tell(describe(progress));
    due = clockSeconds() + interval;
    interval = Math.min(2 * interval, 30);
  };
}
