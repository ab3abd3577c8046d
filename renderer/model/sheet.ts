import type { JSONPath } from 'jsonc-parser';

export interface Fact {
  label: string;
  text: string;
}

export interface Field {
  label: string;
  path: JSONPath;
  /** The SI unit that a bare number has. */
  unit?: string;
  /** What holds while the field is empty. */
  fallback?: string;
}

/** What the panel of properties shows for one item. Sections with no rows are left out. */
export interface Sheet {
  kind: string;
  title: string;
  note?: string;
  sections: Record<string, (Fact | Field)[]>;
}

export const fact = (label: string, text: string): Fact => ({ label, text });

/** An expression as it was written; a bare number gains its unit. */
export function asWritten(value: unknown, unit: string): string {
  if (value === null) return 'free';
  return typeof value === 'number' ? `${value} ${unit}` : String(value);
}

export function components(label: string, value: unknown, unit: string): Fact[] {
  if (!Array.isArray(value)) return value === undefined ? [] : [fact(label, asWritten(value, unit))];
  return value.map((component, axis) => fact(`${label} ${'xyz'[axis]}`, asWritten(component, unit)));
}
