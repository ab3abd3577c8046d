import { readFileSync } from 'node:fs';
import { InputError } from '../case/problem';
import { writeFileAtomically } from '../io/atomic-file';
import { unlessMissing } from '../io/file-errors';
import { comparisonAlignment, comparisonHeading } from './comparison';
import { padColumns } from './table';

const [opening, closing] = ['<!-- verify:start -->', '<!-- verify:end -->'];

export function readPage(path: string): { before: string; rows: string[][]; after: string } {
  const text = unlessMissing(() => readFileSync(path, 'utf8')) ?? '';
  const [start, end] = [text.indexOf(opening), text.indexOf(closing)];
  if (start < 0 || end < start)
    throw new InputError({
      path,
      cause: 'There is no place here for the table.',
      remedy: `Make it a file with the lines ${opening} and ${closing}.`,
    });
  const lines = text.slice(start, end).split('\n');
  const table = lines.filter((line) => line.startsWith('|')).map((line) => line.split('|').slice(1, -1));
  const rows = table.slice(2).map((row) => row.map((cell) => cell.trim()));
  return { before: text.slice(0, start), rows, after: text.slice(end + closing.length) };
}

/** Laid out as Prettier would. */
function markdownTable(rows: string[][]): string {
  const [heading, ...body] = padColumns([comparisonHeading, ...rows], comparisonAlignment);
  const rule = heading.map((cell, column) =>
    (comparisonAlignment[column] === 'r' ? ':' : '').padStart(cell.length, '-'),
  );
  return [heading, rule, ...body].map((row) => `| ${row.join(' | ')} |`).join('\n');
}

/** Replaces the rows of one example in the page's table, and keeps the others. */
export function updatePage(path: string, example: string, newRows: string[][]): void {
  const { before, rows, after } = readPage(path);
  const merged = [...rows.filter(([id]) => id !== example), ...newRows].sort(([a], [b]) => a.localeCompare(b, 'en'));
  writeFileAtomically(path, `${before}${opening}\n\n${markdownTable(merged)}\n\n${closing}${after}`);
}
