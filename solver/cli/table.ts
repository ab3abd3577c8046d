import { harmless } from './terminal';

/** Pads the cells of each column to one width. `alignment` has an `l` or an `r` for each column. */
export function padColumns(rows: string[][], alignment: string): string[][] {
  const widths = [...alignment].map((_, column) => Math.max(...rows.map((row) => row[column].length)));
  return rows.map((row) =>
    row.map((cell, column) =>
      alignment[column] === 'r' ? cell.padStart(widths[column]) : cell.padEnd(widths[column]),
    ),
  );
}

export function tableLines(rows: string[][], alignment: string): string[] {
  const shown = rows.map((row) => row.map(harmless));
  return padColumns(shown, alignment).map((row) => row.join('  ').trimEnd());
}
