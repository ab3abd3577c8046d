import { appendFileSync, statSync, truncateSync } from 'node:fs';
import { join } from 'node:path';
import { writeFileAtomically } from './atomic-file';
import { fileNames } from './layout';

/** A leading apostrophe stops a spreadsheet from taking a name for a formula. */
function textCell(text: string): string {
  const inert = /^\s*[=+\-@]|^[\t\r]/.test(text) ? `'${text}` : text;
  return /[",;\t\r\n]/.test(inert) ? `"${inert.replaceAll('"', '""')}"` : inert;
}

/** JavaScript prints the fewest digits that read back as the same number. */
const lines = (rows: number[][]): string => rows.map((row) => `${row.join(',')}\n`).join('');

export function writeMonitorFile(folder: string, columns: string[], rows: number[][]): void {
  const header = ['time', ...columns].map(textCell).join(',');
  writeFileAtomically(join(folder, fileNames.monitors), `${header}\n${lines(rows)}`, { durable: false });
}

/** Adds all of the rows or none. */
export function appendMonitorRows(folder: string, rows: number[][]): void {
  const path = join(folder, fileNames.monitors);
  const { size } = statSync(path);
  try {
    appendFileSync(path, lines(rows));
  } catch (error) {
    truncateSync(path, size);
    throw error;
  }
}
