import { excerpt, exportAgain, refuse } from './refusals';

const [lineFeed, carriageReturn, plus, minus, dot, zero] = [...'\n\r+-.0'].map((each) => each.charCodeAt(0));
const powersOfTen = Array.from({ length: 16 }, (_, power) => Number(`1e${power}`));
const isSpace = (byte: number): boolean => byte === 32 || (byte >= 9 && byte <= 13);
const strictUtf8 = new TextDecoder('utf-8', { fatal: true });

/** Only names and comments can be other than ASCII, so an older code page does no harm to the numbers. */
export function textOf(bytes: Uint8Array): string {
  try {
    return strictUtf8.decode(bytes);
  } catch {
    return new TextDecoder('latin1').decode(bytes);
  }
}

/** A decimal number, with Fortran's D exponent allowed; NaN for anything else. */
export function parseNumber(word: string): number {
  if (!/^[+-]?(\d+(\.\d*)?|\.\d+)([ed][+-]?\d+)?$/i.test(word)) return NaN;
  const plain = Number(word);
  const value = Number.isNaN(plain) ? Number(word.replace(/d/i, 'e')) : plain;
  return Number.isFinite(value) ? value : NaN;
}

/** Where the ASCII `text` next occurs, or -1. */
export function findText(bytes: Uint8Array, text: string, from: number): number {
  const first = text.charCodeAt(0);
  for (let at = bytes.indexOf(first, from); at >= 0; at = bytes.indexOf(first, at + 1)) {
    let matched = 1;
    while (matched < text.length && bytes[at + matched] === text.charCodeAt(matched)) matched++;
    if (matched === text.length) return at;
  }
  return -1;
}

/** Reads words and numbers straight from bytes, which is several times faster than splitting text. */
export class Scanner {
  /** The part of the file being read, for messages. */
  section = 'its header';
  /** Lines mean nothing in a binary file. */
  hasLines = true;

  constructor(
    readonly bytes: Uint8Array,
    public at = 0,
    private readonly end = bytes.length,
  ) {}

  fail(cause: string, remedy = exportAgain): never {
    const { bytes } = this;
    let line = 1;
    for (let at = 0; at < Math.min(this.at, bytes.length - 1); at++) {
      if (bytes[at] === lineFeed || (bytes[at] === carriageReturn && bytes[at + 1] !== lineFeed)) line++;
    }
    return refuse(cause, remedy, this.hasLines ? line : undefined);
  }

  cutShort(): never {
    return this.fail(`The file is cut short: the data ends in the middle of ${this.section}.`);
  }

  /** Refuses a declared count that the rest of the file cannot hold, before anything is allocated for it. */
  checkRoom(count: number, bytesEach: number, what: string): void {
    if (count >= 0 && count * bytesEach <= this.end - this.at) return;
    this.fail(`The file is cut short or damaged: it declares ${count} ${what} in ${this.section}, but holds fewer.`);
  }

  /** The first byte of the next word, or -1 at the end. */
  peek(): number {
    while (this.at < this.end && isSpace(this.bytes[this.at])) this.at++;
    return this.at < this.end ? this.bytes[this.at] : -1;
  }

  word(): string {
    if (this.peek() < 0) this.cutShort();
    let word = '';
    for (; this.at < this.end && !isSpace(this.bytes[this.at]); this.at++) {
      if (word.length > 400) this.fail(`The file is damaged at ${excerpt(word)}, in ${this.section}.`);
      word += String.fromCharCode(this.bytes[this.at]);
    }
    return word;
  }

  /** The rest of this line, trimmed. Moves to the very start of the next, where binary data may begin. */
  restOfLine(): string {
    const { bytes } = this;
    const start = this.at;
    while (this.at < this.end && bytes[this.at] !== lineFeed && bytes[this.at] !== carriageReturn) this.at++;
    const text = textOf(bytes.subarray(start, this.at)).trim();
    if (bytes[this.at] === carriageReturn) this.at++;
    if (bytes[this.at] === lineFeed) this.at++;
    return text;
  }

  number(): number {
    const { bytes, end } = this;
    const first = this.peek();
    let at = first === minus || first === plus ? this.at + 1 : this.at;
    let mantissa = 0;
    let digits = 0;
    let beforeDot = -1;
    for (; at < end; at++) {
      const digit = bytes[at] - zero;
      if (digit >= 0 && digit <= 9) {
        mantissa = 10 * mantissa + digit;
        digits++;
      } else if (bytes[at] === dot && beforeDot < 0) beforeDot = digits;
      else break;
    }
    // Up to 15 digits are exact in a double, so that one division rounds correctly.
    if (digits > 0 && digits <= 15 && (at === end || isSpace(bytes[at]))) {
      this.at = at;
      const size = beforeDot < 0 ? mantissa : mantissa / powersOfTen[digits - beforeDot];
      return first === minus ? -size : size;
    }
    const word = this.word();
    const value = parseNumber(word);
    if (!Number.isNaN(value)) return value;
    return this.fail(
      `There is ${excerpt(word)} where ${this.section} needs a number.`,
      /^[+-]?\d+,\d/.test(word) ? 'Write numbers with a decimal point, and put spaces between them.' : exportAgain,
    );
  }

  integer(): number {
    const value = this.number();
    if (!Number.isSafeInteger(value)) this.fail(`There is ${value} where ${this.section} needs a whole number.`);
    return value;
  }
}
