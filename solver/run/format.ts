import type { Failure } from '../io/summary';

/** So many significant digits at most, with an exponent only where the number would be hard to read. */
export function formatNumber(value: number, digits = 6): string {
  const rounded = Number(value.toPrecision(digits));
  const size = Math.abs(rounded);
  return size !== 0 && (size < 1e-4 || size >= 1e7) ? rounded.toExponential() : String(rounded);
}

export function formatCount(count: number, digits = 15): string {
  return count.toLocaleString('en-US', { maximumFractionDigits: 0, maximumSignificantDigits: digits });
}

export function formatBytes(bytes: number): string {
  return bytes < 2 ** 30 ? `${formatCount(bytes / 2 ** 20, 2)} MB` : `${formatCount(bytes / 2 ** 30, 2)} GB`;
}

export function formatDuration(seconds: number): string {
  if (seconds < 10) return `${seconds.toFixed(1)} s`;
  const whole = Math.round(seconds);
  if (whole < 60) return `${whole} s`;
  if (whole < 3600) return `${Math.floor(whole / 60)} min ${whole % 60} s`;
  return `${Math.floor(whole / 3600)} h ${Math.floor(whole / 60) % 60} min`;
}

export function formatTime(time: number): string {
  return `t = ${formatNumber(time, 9)} s`;
}

export function formatLoad(fraction: number): string {
  return `${formatNumber(100 * fraction, 3)} % of the load`;
}

export function describeFailure({ cause, remedy, time, at }: Failure): string {
  const when = time > 0 ? ` after ${formatTime(time)}` : '';
  const where = at ? ` near (${at.map((x) => formatNumber(x, 4)).join(', ')}) m` : '';
  return `The run failed${when}${where}. ${cause} ${remedy}`;
}
