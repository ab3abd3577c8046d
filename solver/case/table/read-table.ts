import { findBody } from './body';
import { separatorNames, splitRows } from './cells';
import type { Columns } from './columns';
import { noteSkipped, readHeader } from './header';
import { readNumbers, seemsCutShort } from './numbers';
import { fileError, readLines } from './text';

const MOST_LINES = 200_000;
const LONGEST_LINE = 10_000;

function checkSize(lines: string[]): void {
  if (lines.length > MOST_LINES) {
    const cause = `The table has ${lines.length} lines, and the limit is ${MOST_LINES}.`;
    throw fileError(cause, 'Keep only the part that is needed, or sample it less often.');
  }
  const long = lines.findIndex(({ length }) => length > LONGEST_LINE);
  if (long >= 0) {
    const cause = `The line has ${lines[long].length} characters, and the limit is ${LONGEST_LINE}.`;
    throw fileError(cause, 'Check that the file is a table, with one sample on each line.', long + 1);
  }
}

/** Reads columns of numbers as people save or paste them. What is skipped or assumed is told in the notes. */
export function readTable(source: string | Uint8Array): Columns {
  const notes: string[] = [];
  const lines = readLines(source, notes);
  checkSize(lines);
  const { rows: textRows, separator } = splitRows(lines);
  const body = findBody(textRows, separator, notes);
  const columns = readHeader(body, separator, notes);
  noteSkipped(body.below, 'below the table', notes);
  const samples = body.samples.map(({ line, cells }) => ({ line, cells: body.places.map((place) => cells[place]) }));
  const rows = readNumbers(samples, separator === ',', notes);
  if (seemsCutShort(samples, lines.length)) {
    notes.push(`The last number, on line ${lines.length}, has fewer digits than those above: was the file cut short?`);
  }

  const disorder = rows.findIndex(([argument], index) => index > 0 && argument <= rows[index - 1][0]);
  if (rows.every(([argument], index) => index === 0 || argument < rows[index - 1][0])) {
    rows.reverse();
    notes.push('The first column falls, so the rows were put in rising order.');
  } else if (disorder > 0) notes.push(`The first column stops rising at line ${samples[disorder].line}.`);
  return { kind: 'table', format: `Table, separated by ${separatorNames[separator]}`, columns, rows, notes };
}
