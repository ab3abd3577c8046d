import { excerpt, exportAgain, refuse } from './refusals';
import { parseNumber, textOf } from './scanner';

/** A keyword line and the data lines under it. */
export class Card {
  /** In capitals, without spaces: `ENDPART`. */
  readonly keyword: string;
  private readonly parameters = new Map<string, string>();
  /** The line being read, counted from 0. */
  private current: number;

  constructor(
    heading: string,
    private readonly lines: string[],
    private readonly first: number,
    private readonly end: number,
  ) {
    const [keyword = '', ...parameters] = heading.slice(1).match(/(?:"[^"]*"|[^,])+/g) ?? [];
    const plain = (word: string): string => word.replace(/\s/g, '').toUpperCase();
    this.keyword = plain(keyword);
    for (const parameter of parameters) {
      const [key, ...value] = parameter.split('=');
      this.parameters.set(plain(key), unquoted(value.join('=')));
    }
    this.current = first - 1;
  }

  get line(): number {
    return this.current + 1;
  }

  fail(cause: string, remedy = exportAgain): never {
    return refuse(cause, remedy, this.line);
  }

  get(parameter: string): string | undefined {
    return this.parameters.get(parameter);
  }

  need(parameter: string): string {
    return this.get(parameter) || this.fail(`*${this.keyword} has no ${parameter}.`);
  }

  /** The fields of each data line. A comma that ends a line makes no field, but says that more may follow. */
  *rows(): Generator<{ fields: string[]; continues: boolean }> {
    for (let at = this.first; at < this.end; at++) {
      const text = this.lines[at].trim();
      if (text === '' || text.startsWith('**')) continue;
      this.current = at;
      const fields = text.split(',').map((field) => field.trim());
      const continues = text.endsWith(',');
      while (fields.at(-1) === '') fields.pop();
      if (fields.length > 0) yield { fields, continues };
    }
  }

  /** An empty field is zero. */
  number(field = ''): number {
    const value = field === '' ? 0 : parseNumber(field);
    return Number.isNaN(value) ? this.fail(`There is ${excerpt(field)} where *${this.keyword} needs a number.`) : value;
  }

  label(field = ''): number {
    if (/^\d{1,15}$/.test(field)) return Number(field);
    return this.fail(`There is ${excerpt(field)} where *${this.keyword} needs a whole number.`);
  }
}

export const unquoted = (text: string): string => text.replaceAll('"', '').trim();

export function* readCards(bytes: Uint8Array): Generator<Card> {
  const lines = textOf(bytes).split(/\r\n?|\n/);
  const isKeyword = (at: number): boolean => /^\s*\*(?!\*)/.test(lines[at]);
  for (let at = 0; at < lines.length;) {
    if (!isKeyword(at++)) continue;
    let heading = lines[at - 1].trim();
    // Some programs leave a comma at the end of a keyword line that does not go on.
    while (heading.endsWith(',') && /^\s*([a-z][\w ]*=|(generate|internal|unsorted)\s*(,|$))/i.test(lines[at] ?? '')) {
      heading += lines[at++].trim();
    }
    const first = at;
    while (at < lines.length && !isKeyword(at)) at++;
    yield new Card(heading, lines, first, at);
  }
}
