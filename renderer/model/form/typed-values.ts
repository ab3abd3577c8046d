import type { CaseDocument } from '../../../solver/case/load';
import type { Quantity } from '../../../solver/case/schema';
import { isHiddenUnit, lengthUnitOf, tidy } from '../lengths';

export const isBareNumber = (typed: string): boolean =>
  /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i.test(typed.trim()) && Number.isFinite(Number(typed));

/** The unit that a field gives to a bare number. */
export interface FieldUnit {
  symbol: string;
  /** Its size in SI. */
  size: number;
  /** How it is written after a number; absent where the number is stored in SI. */
  spelling?: string;
}

export function fieldUnit(document: CaseDocument, unit = ''): FieldUnit {
  if (unit === '°') return { symbol: unit, size: Math.PI / 180, spelling: isHiddenUnit(document, 'deg') ? '°' : 'deg' };
  if (unit !== 'm') return { symbol: unit, size: 1 };
  const { name, metres, isHidden } = lengthUnitOf(document);
  return { symbol: name, size: metres, spelling: metres === 1 || isHidden ? undefined : name };
}

export function shownText(value: unknown, { size, spelling }: FieldUnit): string {
  if (typeof value === 'number') return String(size === 1 ? value : tidy(value / size));
  if (typeof value !== 'string') return '';
  const amount = spelling && value.endsWith(` ${spelling}`) ? value.slice(0, -spelling.length - 1) : '';
  return isBareNumber(amount) ? amount : value;
}

/** What the case holds for typed text. Plain arithmetic such as `25/2` takes the field's unit, as a number does. */
export function storedValue(typed: string, { size, spelling }: FieldUnit): Quantity | undefined {
  const text = typed.trim();
  if (text === '') return undefined;
  if (isBareNumber(text)) {
    if (spelling && Number(text) !== 0) return `${text} ${spelling}`;
    return size === 1 ? Number(text) : tidy(Number(text) * size);
  }
  if (size === 1 || !/^(?:[\d\s.+*/^()-]|(?<=\d)e)+$/i.test(text)) return text;
  return spelling ? `(${text}) ${spelling}` : `(${text}) * ${size}`;
}
