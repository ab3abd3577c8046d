/** Control characters, and those that reorder text, are shown as escapes: a case must not drive the terminal. */
export function harmless(text: string): string {
  return text.replace(
    /[\p{Cc}\u2028-\u202e\u2066-\u2069]/gu,
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}

const asLines = (lines: string[]): string => lines.map((line) => `${harmless(line)}\n`).join('');
const eraseLine = '\r\x1b[K';

let statusShown = false;

export const isInteractive = (): boolean => process.stderr.isTTY && process.env.TERM !== 'dumb';

/** Shows a line that the next output replaces. Only for an interactive terminal. */
export function showStatus(text: string): void {
  process.stderr.write(eraseLine + harmless(text).slice(0, (process.stderr.columns || 80) - 1));
  statusShown = true;
}

function clearStatus(): void {
  if (statusShown) process.stderr.write(eraseLine);
  statusShown = false;
}

/** Results, on stdout. */
export function print(...lines: string[]): void {
  clearStatus();
  process.stdout.write(asLines(lines));
}

/** Progress, warnings and errors, on stderr. */
export function tell(...lines: string[]): void {
  clearStatus();
  process.stderr.write(asLines(lines));
}

/** A path as it can be typed in a shell. */
export function shellWord(path: string): string {
  if (process.platform === 'win32') return /^[\w.:\\/-]+$/.test(path) ? path : `"${path}"`;
  return /^[\w./-]+$/.test(path) ? path : `'${path.replaceAll("'", "'\\''")}'`;
}
