import { normaliseName } from '../../solver/case/expression/tokens';
import { findUnit } from '../../solver/case/expression/units';
import type { CaseDocument } from '../../solver/case/load';

export interface LengthUnit {
  name: string;
  metres: number;
  /** A parameter has the same name, so the unit cannot be written in an expression. */
  isHidden?: boolean;
}

export const isHiddenUnit = (document: CaseDocument, unit: string): boolean =>
  Object.keys(document.parameters ?? {}).some((name) => normaliseName(name) === normaliseName(unit));

export function lengthUnitOf(document: CaseDocument): LengthUnit {
  const name = document.display?.lengthUnit ?? 'm';
  const unit = { name, metres: findUnit(normaliseName(name))?.factor ?? 1 };
  return isHiddenUnit(document, name) ? { ...unit, isHidden: true } : unit;
}

/** Without the last digits, which arithmetic leaves ragged. */
export const tidy = (value: number): number => Number(value.toPrecision(12));

/** A length as a case would have it: "12.5 mm", or a bare number of metres. */
export function writeLength(metres: number, unit: LengthUnit): number | string {
  const amount = tidy(metres / unit.metres);
  if (Math.abs(amount) < 1e-12) return 0;
  return unit.metres === 1 || unit.isHidden ? tidy(metres) : `${amount} ${unit.name}`;
}
