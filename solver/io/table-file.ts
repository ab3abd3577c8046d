import { appendFileSync, statSync, truncateSync } from 'node:fs';
import { csvLines } from '../results/csv';
import { writeFileAtomically } from './atomic-file';

export function writeTableFile(path: string, columns: string[], rows: number[][]): void {
  writeFileAtomically(path, csvLines([['time', ...columns], ...rows]), { durable: false });
}

/** Adds all of the rows or none. */
export function appendTableRows(path: string, rows: number[][]): void {
  const { size } = statSync(path);
  try {
    appendFileSync(path, csvLines(rows));
  } catch (error) {
    truncateSync(path, size);
    throw error;
  }
}
