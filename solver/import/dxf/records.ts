import { quote } from '../../case/format';
import { fileError } from '../../case/table/text';
import type { Point } from '../../geometry/point';

const MOST_BYTES = 50e6;
const SAVE_AGAIN = 'Save the drawing again as ASCII DXF.';

export interface Group {
  code: number;
  value: string;
  /** Of the value. */
  line: number;
}

/** A group of code 0, which gives the type, and the groups up to the next. */
export interface DxfRecord {
  type: string;
  line: number;
  groups: Group[];
}

export function toNumber({ value, line }: Group): number {
  const number = /^[-+]?[\d.]+(e[-+]?\d+)?$/i.test(value) ? Number(value) : NaN;
  if (Math.abs(number) < 1e30) return number;
  throw fileError(`${quote(value)} stands where the drawing needs a number of ordinary size.`, SAVE_AGAIN, line);
}

export const damaged = ({ type, line }: DxfRecord, fault: string): Error =>
  fileError(`The ${type} ${fault}.`, 'Draw it again or delete it, and save the drawing again.', line);

export const textOf = ({ groups }: DxfRecord, code: number): string =>
  groups.find((group) => group.code === code)?.value ?? '';

export const numbersOf = ({ groups }: DxfRecord, code: number): number[] =>
  groups.filter((group) => group.code === code).map(toNumber);

/** Without a fallback, the group is required. */
export function numberOf(record: DxfRecord, code: number, fallback?: number): number {
  const value = numbersOf(record, code).at(0) ?? fallback;
  if (value === undefined) throw damaged(record, `lacks its group ${code}`);
  return value;
}

export const hasFlag = (record: DxfRecord, flag: number): boolean => (numberOf(record, 70, 0) & flag) !== 0;

/** `code` is that of x. */
export const pointOf = (record: DxfRecord, code: number, fallback?: number): Point => ({
  x: numberOf(record, code, fallback),
  y: numberOf(record, code + 10, fallback),
});

export function pointsOf(record: DxfRecord, code: number): Point[] {
  const [xs, ys] = [numbersOf(record, code), numbersOf(record, code + 10)];
  if (xs.length !== ys.length) throw damaged(record, 'has a point that lacks x or y');
  return xs.map((x, i) => ({ x, y: ys[i] }));
}

function decode(bytes: Uint8Array): string {
  const isWide = bytes[0] === 0xff && bytes[1] === 0xfe;
  // Only names can be in a legacy code page, and they are spoilt alike wherever they stand.
  return new TextDecoder(isWide ? 'utf-16le' : 'utf-8').decode(bytes);
}

export function drawingFormat(bytes: Uint8Array): 'ASCII DXF' | 'binary DXF' | 'DWG' | undefined {
  const head = decode(bytes.subarray(0, 8192));
  if (head.startsWith('AutoCAD Binary DXF')) return 'binary DXF';
  if (/^AC10\d\d\0/.test(head)) return 'DWG';
  const lines = head
    .trimStart()
    .split(/\r*\n|\r/)
    .map((line) => line.trim());
  let index = 0;
  while (lines[index] === '999') index += 2;
  return lines[index] === '0' && lines[index + 1] === 'SECTION' ? 'ASCII DXF' : undefined;
}

function readRecords(text: string): DxfRecord[] {
  const lines = text.split(/\r*\n|\r/);
  const records: DxfRecord[] = [];
  for (let index = lines.findIndex((line) => line.trim() !== ''); index + 1 < lines.length; index += 2) {
    if (!/^\s*-?\d+\s*$/.test(lines[index])) {
      const cause = `${quote(lines[index].trim())} stands where a group code should: a line is missing or damaged.`;
      throw fileError(cause, SAVE_AGAIN, index + 1);
    }
    const [code, value, line] = [Number(lines[index]), lines[index + 1].trim(), index + 2];
    if (code === 0 && value === 'EOF') return records;
    if (code === 0) records.push({ type: value, line, groups: [] });
    else records.at(-1)?.groups.push({ code, value, line });
  }
  throw fileError(
    'The drawing is cut short: it ends without its EOF mark.',
    `Copy it again in full. ${SAVE_AGAIN}`,
    lines.length,
  );
}

/** The records of each section, by its name. The first is the section's own, which holds the header's variables. */
export function readSections(bytes: Uint8Array): Map<string, DxfRecord[]> {
  const format = drawingFormat(bytes);
  if (!format) throw fileError('The file does not start as a DXF drawing does.', SAVE_AGAIN);
  if (format !== 'ASCII DXF') throw fileError(`The drawing is ${format}, which cannot be read.`, SAVE_AGAIN);
  if (bytes.length > MOST_BYTES) {
    const cause = `The drawing has ${(bytes.length / 1e6).toFixed(1)} MB, and the limit is ${MOST_BYTES / 1e6} MB.`;
    throw fileError(cause, 'Export only the outlines that are needed.');
  }
  const sections = new Map<string, DxfRecord[]>();
  let section: DxfRecord[] = [];
  for (const record of readRecords(decode(bytes))) {
    if (record.type === 'SECTION') {
      section = sections.get(textOf(record, 2)) ?? [];
      sections.set(textOf(record, 2), section);
    }
    if (record.type !== 'ENDSEC') section.push(record);
  }
  return sections;
}
