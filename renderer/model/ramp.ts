import type { CaseDocument } from '../../solver/case/load';
import type { Quantity } from '../../solver/case/schema';
import { roundStep } from '../../solver/results/quantities';
import { isHiddenUnit, tidy } from './lengths';

/** `value`, rising smoothly from zero over about a fifth of a run. Zero and free components stay as they are. */
export function ramped<Value extends Quantity | null>(
  value: Value,
  end: number,
  document: CaseDocument,
): Value | string {
  if (value === null || value === 0) return value;
  const rise = `${tidy(roundStep(end / 8))}${isHiddenUnit(document, 's') ? '' : ' s'}`;
  let outermost = String(value).replace(/^-/, '');
  while (/\([^()]*\)/.test(outermost)) outermost = outermost.replace(/\([^()]*\)/g, '');
  const isProduct = /^[\w\s.*/^]*$/.test(outermost) && !/\b(and|or)\b/.test(outermost);
  return `${isProduct ? value : `(${value})`} * ramp(t, ${rise})`;
}
