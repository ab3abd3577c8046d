import { InputError } from './problem';

const remedy = 'Save it as UTF-8 text.';

function detectEncoding([first, second, third, fourth]: Uint8Array): string {
  const wide = (first === 0 && second === 0) || (third === 0 && fourth === 0);
  if (wide) return 'utf-8';
  if ((first === 0xff && second === 0xfe) || (first !== 0 && second === 0)) return 'utf-16le';
  if ((first === 0xfe && second === 0xff) || (first === 0 && second !== undefined)) return 'utf-16be';
  return 'utf-8';
}

/** Reads UTF-8 or UTF-16, with or without a byte-order mark. A legacy code page is refused, since it cannot be told. */
export function decodeText(bytes: Uint8Array): string {
  const encoding = detectEncoding(bytes);
  const lenient = new TextDecoder(encoding).decode(bytes);
  if (/[^\P{Cc}\s\x7f-\x9f]/u.test(lenient)) {
    throw new InputError({
      path: '',
      cause: 'The file is binary, or is text in an encoding other than UTF-8 and UTF-16.',
      remedy: `Check that it is the right file. ${remedy}`,
    });
  }
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    const lines = lenient.slice(0, lenient.indexOf('\ufffd')).split(/\r\n?|\n/);
    throw new InputError({
      path: '',
      cause: `The file has a character that is not valid ${encoding.toUpperCase()}: it is damaged, or in an older encoding.`,
      remedy,
      line: lines.length,
      column: lines[lines.length - 1].length + 1,
    });
  }
}
