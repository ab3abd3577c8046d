import { quote } from '../format';
import { fileError } from './text';

type DecimalMark = '.' | ',';

function numberPattern(mark: DecimalMark): RegExp {
  const grouped = String.raw`[1-9]\d{0,2}([${mark === '.' ? ',' : '.'}'’\s])(?:\d{3}\1)*\d{3}`;
  const fraction = `[${mark}]`;
  return new RegExp(
    String.raw`^[-+]?(?:${grouped}(?:${fraction}\d*)?|(?:\d+(?:${fraction}\d*)?|${fraction}\d+)(?:[ed][-+]?\d+)?)$`,
    'i',
  );
}

const patterns = { '.': numberPattern('.'), ',': numberPattern(',') };
const markNames = { '.': 'point', ',': 'comma' };

const withPlainMinus = (cell: string): string => cell.replace(/[−–‐‑‒﹣]/g, '-');
const fits = (cell: string, mark: DecimalMark): boolean => patterns[mark].test(withPlainMinus(cell));

/** Whether a cell is a number with either decimal mark. */
export const isNumber = (cell = ''): boolean => fits(cell, '.') || fits(cell, ',');

/** Like 1.234, which may be a little over one or over a thousand. */
const readsTwoWays = (cell: string): boolean => /[.,]/.test(cell) && fits(cell, '.') && fits(cell, ',');

function valueOf(cell: string, mark: DecimalMark): number {
  const ungrouped = withPlainMinus(cell).replace(mark === '.' ? /[,'’\s]/g : /[.'’\s]/g, '');
  return Number(ungrouped.replace(',', '.').replace(/d/i, 'e'));
}

export interface NumberRow {
  line: number;
  cells: string[];
}

function findCell(
  rows: NumberRow[],
  test: (cell: string, column: number) => boolean,
): { cell: string; line: number } | undefined {
  const row = rows.find(({ cells }) => cells.some(test));
  return row && { cell: row.cells[row.cells.findIndex(test)], line: row.line };
}

function ambiguity({ cell, line }: { cell: string; line: number }): Error {
  const [small, large] = [cell.replace(',', '.'), cell.replace(/[.,]/, '')];
  return fileError(
    `${quote(cell)} is ambiguous: its separator may mark decimals (${small}) or thousands (${large}).`,
    `Write it as ${cell}0 for the first, or save the table without thousands separators for the second.`,
    line,
  );
}

function findDecimalMark(rows: NumberRow[], commaSeparated: boolean): DecimalMark {
  const point = findCell(rows, (cell) => !fits(cell, ','));
  const comma = findCell(rows, (cell) => !fits(cell, '.'));
  if (point && comma) {
    throw fileError(
      `The table mixes decimal marks: ${quote(point.cell)} on line ${point.line} has a point, and ${quote(comma.cell)} on line ${comma.line} a comma.`,
      'Use one decimal mark throughout.',
      Math.max(point.line, comma.line),
    );
  }
  if (point || comma) return point ? '.' : ',';
  // Where commas part the cells, a point is the decimal mark.
  const doubtful = findCell(rows, (cell) => readsTwoWays(cell) && !(commaSeparated && cell.includes('.')));
  if (doubtful) throw ambiguity(doubtful);
  return '.';
}

/** The values of cells that are all numbers, with one decimal mark for the whole table. */
export function readNumbers(rows: NumberRow[], commaSeparated: boolean, notes: string[]): number[][] {
  const mark = findDecimalMark(rows, commaSeparated);
  const otherMark = mark === '.' ? ',' : '.';
  // A format that groups thousands also fixes the decimals, so 1,234 among 1.5 and 2.5 may well be a slip.
  const isPlainlyGrouped = (cell: string): boolean => cell.includes(otherMark) && !readsTwoWays(cell);
  const isInDoubt = rows[0].cells
    .map((_, column) => rows.map(({ cells }) => cells[column]))
    .map((cells) => cells.some((cell) => cell.includes(mark)) && !cells.some(isPlainlyGrouped));
  const stray = findCell(rows, (cell, column) => isInDoubt[column] && cell.includes(otherMark) && readsTwoWays(cell));
  if (stray) throw ambiguity(stray);
  const huge = findCell(rows, (cell) => !Number.isFinite(valueOf(cell, mark)));
  if (huge) throw fileError(`${quote(huge.cell)} is too large to compute with.`, 'Correct it.', huge.line);

  if (mark === ',') notes.push('Commas were read as decimal marks.');
  const grouped = findCell(rows, (cell) => cell.includes(otherMark) || /['’\s]/.test(cell));
  if (grouped) {
    const example = `${quote(grouped.cell)} on line ${grouped.line} is ${valueOf(grouped.cell, mark)}`;
    notes.push(`Digits are grouped in thousands, and the decimal mark is a ${markNames[mark]}: ${example}.`);
  }
  return rows.map(({ cells }) => cells.map((cell) => valueOf(cell, mark)));
}

/** Whether the text stops inside its last number, as far as a column of fixed decimals can show. */
export function seemsCutShort(rows: NumberRow[], lineCount: number): boolean {
  const decimals = (cell = ''): number => /[.,](.*)/.exec(cell)?.[1].length ?? 0;
  const [last, ...others] = [...rows].reverse().slice(0, 10);
  const usual = others[0].cells.map(decimals);
  const shortfalls = last.cells.map((cell, column) => usual[column] - decimals(cell));
  const isFixed = others.length > 3 && others.every(({ cells }) => cells.map(decimals).join() === usual.join());
  return last.line === lineCount && isFixed && (shortfalls.pop() ?? 0) > 0 && shortfalls.every((lack) => lack === 0);
}
