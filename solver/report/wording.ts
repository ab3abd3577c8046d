import type { Model } from '../case/model';
import { displayUnit, formatFigure, formatQuantity } from '../results/quantities';

/** A value and its unit, which no line break parts. */
export const quantity = (value: number, unit: string, digits = 4): string =>
  formatQuantity(value, unit, digits).replace(' ', '\u00a0');

/** Four figures of `scale`, so that numbers which belong together end at the same decimal place. */
export function toScale(value: number, scale: number): string {
  const decimals = scale ? 3 - Math.floor(Math.log10(scale)) : 0;
  if (decimals > 7 || decimals < -3) return formatFigure(Math.abs(value) < 5e-5 * scale ? 0 : value, 4);
  const step = 10 ** -decimals;
  return (Math.round(value / step) * step + 0).toFixed(Math.max(decimals, 0)).replace('-', '−');
}

/** A place that was computed gets no more digits than mean something in a model of size `extent`. */
export function place(at: readonly number[], extent = 0): string {
  const scale = Math.max(...at.map(Math.abs), extent / 5);
  const { symbol, size } = displayUnit(scale, 'm');
  const step = 10 ** (Math.floor(Math.log10(scale || 1)) - (extent ? 3 : 5));
  const figures = at.map((value) => formatFigure((Math.round(value / step) * step) / size + 0, 6));
  return `(${figures.join(',\u00a0')})\u00a0${symbol}`;
}

export const seconds = (time: number): string => `${formatFigure(time, 5)}\u00a0s`;

/** To end a caption with; a steady case has no instants. */
export const when = ({ time }: Model, instant: number): string => (time === 'steady' ? '' : ` at ${seconds(instant)}`);

export const capitalised = (text: string): string => text.charAt(0).toUpperCase() + text.slice(1);
