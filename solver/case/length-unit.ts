import { dimensions, sameDimension } from './expression/dimension';
import { findUnit } from './expression/units';

export const lengthUnitAdvice = 'Use m, cm, mm, µm, in or ft.';

/** How many metres a unit of length is; undefined for any other word. */
export function metresIn(name: string): number | undefined {
  const unit = findUnit(name.trim().normalize('NFKC')) ?? findUnit(name.trim());
  return unit && sameDimension(unit.dimension, dimensions.length) ? unit.factor : undefined;
}
