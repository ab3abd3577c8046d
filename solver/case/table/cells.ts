import { isNumber } from './numbers';

export interface Row {
  line: number;
  /** Without the mark that makes it a comment. */
  text: string;
  cells: string[];
  isComment: boolean;
}

/** In order of preference: a comma comes last, since it also stands inside numbers. */
export const separatorNames = { '\t': 'tabs', ';': 'semicolons', '|': 'bars', ' ': 'spaces', ',': 'commas' };
export type Separator = keyof typeof separatorNames;

const separators = Object.keys(separatorNames) as Separator[];
const SAMPLED_LINES = 400;
const MOST_LINES_IN_A_CELL = 4;

/** A spreadsheet's #N/A and the like are cells. */
const commentMark = /^\s*("?)(?:#(?![A-ZÄÖÜ¡¿/0]{2,}[!?]|N\/[AD]|NV\b|#+[,;\t]\s*[-\d])#*|%+|\/\/|!)\s*/;

const quoted = '"((?:[^"]|"")*)"';
const cellPatterns = new Map(
  separators.map((separator) => [
    separator,
    separator === ' '
      ? new RegExp(String.raw`${quoted}(?=\s|$)|([^ \t]+)`, 'g')
      : new RegExp(`(?: *${quoted} *|([^${separator}]*))[${separator}]`, 'g'),
  ]),
);

export function splitCells(text: string, separator: Separator): string[] {
  // A space that does not break may group thousands. Anywhere else it is an ordinary space.
  const spaced = text.replace(/(?<!\d)[^\S \t]|[^\S \t](?!\d{3}(?!\d))/g, ' ');
  const matches = (spaced + separator).matchAll(cellPatterns.get(separator) as RegExp);
  return Array.from(matches, ([, inQuotes, bare]) => (inQuotes?.replaceAll('""', '"') ?? bare).trim());
}

/** Whether rows with equally many numbers differ in their runs of tabs, which then are not empty cells. */
function isAlignedByEye(lines: string[]): boolean {
  const rows = lines
    .map((text) => ({ words: splitCells(text, ' '), cells: splitCells(text, '\t') }))
    .filter(({ words }) => words.length >= 2 && words.every(isNumber));
  const differ = (values: number[]): boolean => new Set(values).size > 1;
  return !differ(rows.map(({ words }) => words.length)) && differ(rows.map(({ cells }) => cells.length));
}

function chooseSeparator(lines: string[]): Separator {
  const stride = Math.ceil(lines.length / SAMPLED_LINES);
  const sample = lines.filter((_, index) => index % stride === 0);
  const scores = separators.map((separator) => {
    const fitting = separator === ' ' ? sample.filter((text) => !/[,;] | [,;]/.test(text)) : sample;
    return fitting.filter((text) => splitCells(text, separator).filter(isNumber).length >= 2).length;
  });
  const best = Math.max(...scores);
  const chosen = separators.find((_, index) => scores[index] > best / 2);
  if (!chosen) return separators.find((mark) => mark !== ' ' && lines.at(-1)?.includes(mark)) ?? ' ';
  if (chosen === '\t') return isAlignedByEye(sample) ? ' ' : chosen;
  // Between tabs, "5 ms" is one faulty cell and not two cells.
  const hasWordsAndTabs = sample.filter((text) => /\S\t+\S/.test(text) && /\d +[^\d\s.,+-]/.test(text));
  return chosen === ' ' && hasWordsAndTabs.length > best / 2 ? '\t' : chosen;
}

/** How many lines from `start` make one row: more than one where a quoted cell holds a line break. */
function rowSpan(lines: string[], start: number): number {
  const hasOddQuotes = (text: string): boolean => text.split('"').length % 2 === 0;
  if (!hasOddQuotes(lines[start]) || !/(^|[,;\t])"[^"\d+-][^"]*$/.test(lines[start])) return 1;
  return 2 + lines.slice(start + 1, start + MOST_LINES_IN_A_CELL).findIndex(hasOddQuotes);
}

/** Cuts lines into cells, and drops those that are empty. */
export function splitRows(lines: string[]): { rows: Row[]; separator: Separator } {
  const entries: Omit<Row, 'cells'>[] = [];
  let declared: Separator | undefined;
  for (let index = 0; index < lines.length; index++) {
    const isComment = commentMark.test(lines[index]);
    const span = isComment ? 1 : rowSpan(lines, index);
    const whole = lines.slice(index, index + span).join(' ');
    const declaration = /^"?sep=(.)"?[\s,;]*$/i.exec(whole);
    if (declaration) declared = separators.find((separator) => separator === declaration[1]);
    else if (/[^\s,;|"]/.test(whole)) {
      const text = isComment ? whole.replace(commentMark, '$1') : whole.replace(/(?<=\d)\s+(#|\/\/|!)\s.*/, '');
      entries.push({ line: index + 1, text, isComment });
    }
    index += span - 1;
  }
  const separator = declared ?? chooseSeparator(entries.filter((entry) => !entry.isComment).map(({ text }) => text));
  return { rows: entries.map((entry) => ({ ...entry, cells: splitCells(entry.text, separator) })), separator };
}
