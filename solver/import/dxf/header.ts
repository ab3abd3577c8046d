import type { Outlines } from '../imported';
import { toNumber, type DxfRecord, type Group } from './records';

/** By the value of $INSUNITS. The names are lengths that a case can read. */
const units = new Map<number, [name: string, metres: number]>([
  [1, ['in', 0.0254]],
  [2, ['ft', 0.3048]],
  [3, ['5280 ft', 1609.344]],
  [4, ['mm', 1e-3]],
  [5, ['cm', 1e-2]],
  [6, ['m', 1]],
  [7, ['km', 1e3]],
  [8, ['1e-6 in', 2.54e-8]],
  [9, ['0.001 in', 2.54e-5]],
  [10, ['yd', 0.9144]],
  [11, ['0.1 nm', 1e-10]],
  [12, ['nm', 1e-9]],
  [13, ['µm', 1e-6]],
  [14, ['dm', 0.1]],
]);

export function readHeader(records: DxfRecord[], notes: string[]): Pick<Outlines, 'format' | 'unit'> {
  const groups = records.flatMap((record) => record.groups);
  const variable = (name: string): Group | undefined =>
    groups.find((_, i) => i > 0 && groups[i - 1].code === 9 && groups[i - 1].value === name);
  const version = variable('$ACADVER')?.value ?? '';
  const format = /^AC\d{4}$/.test(version) ? `DXF ${version}` : 'DXF';
  const stated = variable('$INSUNITS');
  const code = stated ? toNumber(stated) : 0;
  const unit = units.get(code);
  if (unit) return { format, unit: { name: unit[0], metres: unit[1] } };
  if (code !== 0) notes.push(`The drawing's unit, number ${code}, is not one that is known.`);
  return { format };
}
