/** A leading apostrophe stops a spreadsheet from taking a name for a formula. */
export function textCell(text: string): string {
  const inert = /^\s*[=+\-@]|^[\t\r]/.test(text) ? `'${text}` : text;
  return /[",;\t\r\n]/.test(inert) ? `"${inert.replaceAll('"', '""')}"` : inert;
}

/** JavaScript prints the fewest digits that read back as the same number. A value that is missing is left empty. */
export function csvLines(rows: (number | string)[][]): string {
  const cell = (value: number | string): string =>
    typeof value === 'string' ? textCell(value) : Number.isNaN(value) ? '' : String(value);
  return rows.map((row) => `${row.map(cell).join(',')}\n`).join('');
}
