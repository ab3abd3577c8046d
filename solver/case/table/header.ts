import { counted, quote } from '../format';
import type { Body } from './body';
import { splitCells, type Row, type Separator } from './cells';
import { isNumber } from './numbers';
import { fileError } from './text';
import { readHeading, withUnit, type Column } from './title';
import { spellUnit } from './unit-spelling';

const LONGEST_HEADING = 200;
const SEARCHED_ROWS = 50;

const filledWidth = (cells: string[]): number => cells.map(Boolean).lastIndexOf(true) + 1;
const unbracketed = (cell: string): string => cell.replace(/^[([](.*)[)\]]$/, '$1');

/** A row's text for each column of numbers, if it divides as the samples do. */
function headingsIn(row: Row, { places, samples }: Body, separator: Separator): string[] | undefined {
  if (!/[\p{L}%°]/u.test(row.text) || row.cells.some((cell) => cell.length > 10 * LONGEST_HEADING)) return undefined;
  const width = filledWidth(samples[0].cells);
  // Spaces also stand inside headings, so wide gaps are tried first, and a unit stays with the word before it.
  const spaced = (): string[][] => [
    row.text.trim().split(/\s{2,}|\t/),
    row.text.match(/[^\s([]+(?:\s*(?:\([^)]*\)|\[[^\]]*\])|\s+\/\s+\S+)?/g) ?? [],
    splitCells(row.text, ','),
    row.cells,
  ];
  const cells =
    separator === ' '
      ? [...(row.text.includes('"') ? [row.cells] : []), ...spaced()].find(({ length }) => length === width)
      : row.cells;
  if (!cells || cells.length <= places[places.length - 1]) return undefined;
  return places.map((place) => cells[place].replace(/\s+/g, ' ').slice(0, LONGEST_HEADING));
}

/** Commas inside numbers, where commas also part the cells, give more columns than were meant. */
function checkCommas({ above, samples }: Body): void {
  const header = above.filter((row) => !row.isComment).at(-1);
  const named = header?.cells.length ?? 0;
  const split = samples.find(({ cells }) =>
    cells.some((cell, place) => {
      if (!/^[-+−]?\d+$/.test(cells[place - 1] ?? '')) return false;
      const isUnnamed = named >= 2 && named < filledWidth(cells);
      return isUnnamed ? /^\d/.test(cell) : named < filledWidth(cells) && /^0\d/.test(cell);
    }),
  );
  if (!split) return;
  throw fileError(
    `In ${quote(split.text.trim())}, commas seem to stand both between numbers and inside them.`,
    'Save the table with semicolons or tabs between columns, or give every column a heading.',
    split.line,
  );
}

function isUnitRow(cells: string[], isUnderTitles: boolean): boolean {
  const filled = cells.filter(Boolean);
  const isUnit = (cell: string): boolean => spellUnit(unbracketed(cell)) !== undefined;
  const isSymbol = (cell: string): boolean => /^[LNWJMHhgl]$/.test(cell);
  const isTitle = (cell: string): boolean => /^t$|^time/i.test(cell) || readHeading(cell, []).unit !== undefined;
  if (filled.every((cell) => cell !== unbracketed(cell) || isUnit(cell))) return true;
  const others = filled.filter((cell) => !isUnit(cell));
  return isUnderTitles && !others.some(isTitle) && filled.some((cell) => isUnit(cell) && !isSymbol(cell));
}

/** A remark above the table may give a column's unit: "Units: time (s), flow (L/min)". */
function withRemarkedUnit(column: Column, remarks: Row[], notes: string[]): Column {
  if (column.unit || !column.title) return column;
  const title = column.title.replace(/[^\p{L}\d ]/gu, (mark) => `[${/[\\\]^]/.test(mark) ? '\\' : ''}${mark}]`);
  const mention = new RegExp(String.raw`(?:^|[:,;"\t]|\band)\s*${title}\s*[([]([^)\]]{1,40})[)\]]`, 'iu');
  for (const { text, line } of remarks) {
    const { unit } = readHeading(`${column.title} (${mention.exec(text)?.[1] ?? ''})`, []);
    if (!unit) continue;
    notes.push(`Took the unit ${unit} of ${quote(column.title)} from line ${line}.`);
    return { ...column, unit };
  }
  return column;
}

export function noteSkipped(rows: Row[], where: string, notes: string[]): void {
  if (rows.length === 0) return;
  const [{ line, text }] = rows;
  notes.push(`Skipped ${counted(rows.length, 'line')} ${where}, from line ${line}: ${quote(text.trim())}.`);
}

/** The titles and units of the columns, from the rows above the samples. */
export function readHeader(body: Body, separator: Separator, notes: string[]): Column[] {
  if (separator === ',') checkCommas(body);
  const near = body.above.slice(-SEARCHED_ROWS).filter(({ text }) => /[\p{L}\d%°]/u.test(text));
  const plain = near.filter((row) => !row.isComment);
  const [last, before] = [plain, near]
    .map((rows) => rows.slice(-2).reverse())
    .map((rows) => rows.map((row) => ({ row, cells: headingsIn(row, body, separator) })))
    .find(([nearest]) => nearest?.cells) ?? [undefined, undefined];
  const isUnderTitles = before?.cells?.every(Boolean) ?? false;
  const hasUnitRow = last?.cells && isUnitRow(last.cells, isUnderTitles);
  const [titles, units] = hasUnitRow ? [isUnderTitles ? before : undefined, last] : [last, undefined];
  const remarks = near.filter((row) => row !== titles?.row && row !== units?.row);
  const skipped = body.above.filter((row) => !row.isComment && row !== titles?.row && row !== units?.row);
  noteSkipped(skipped, 'above the table', notes);

  return body.places.map((_, index) => {
    const untitled = `Column ${index + 1}`;
    const heading = readHeading(titles?.cells?.[index] ?? '', notes);
    const title = heading.title || untitled;
    if (titles && isNumber(title)) notes.push(`Took ${quote(title)} on line ${titles.row.line} for a heading.`);
    const unitText = unbracketed(units?.cells?.[index] ?? '');
    if (/^[-–1]?$/.test(unitText)) return withRemarkedUnit({ ...heading, title }, remarks, notes);
    const column = withUnit(title, unitText, notes);
    if (!heading.unit || heading.unit === column.unit) return column;
    const cause = `${quote(title)} has two units, ${heading.unit} and ${quote(unitText)}.`;
    throw fileError(cause, 'Remove the one that is wrong.', units?.row.line);
  });
}
