import { decodeText } from '../decode';
import { InputError } from '../problem';

const MOST_BYTES = 10e6;
const END_OF_FILE_MARK = 0x1a;

/** A fault in a file whose name the caller knows. */
export function fileError(cause: string, remedy: string, line?: number): InputError {
  return new InputError({ path: '', cause, remedy, ...(line === undefined ? {} : { line }) });
}

function decode(bytes: Uint8Array, notes: string[]): string {
  const signature = String.fromCharCode(...bytes.subarray(0, 4));
  if (signature === 'PK\x03\x04' || signature === '\xd0\xcf\x11\xe0') {
    throw fileError('The file is a workbook or an archive, not text.', 'Save the sheet as CSV, or paste its cells.');
  }
  const content = bytes.at(-1) === END_OF_FILE_MARK ? bytes.subarray(0, -1) : bytes;
  try {
    return decodeText(content);
  } catch (error) {
    const isLegacyText = error instanceof InputError && error.problems[0].line !== undefined && !content.includes(0);
    if (!isLegacyText) throw error;
    // Digits are the same in every code page, so a wrong guess can spoil only a title.
    notes.push('The text is not Unicode, and was read as Western European (Windows-1252).');
    return new TextDecoder('windows-1252').decode(content);
  }
}

/** The lines of a file of numbers, without the invisible marks that come with pasted text. */
export function readLines(source: string | Uint8Array, notes: string[]): string[] {
  if (source.length > MOST_BYTES) {
    throw fileError(
      `The file has ${(source.length / 1e6).toFixed(1)} MB, and the limit is ${MOST_BYTES / 1e6} MB.`,
      'Keep only the rows and columns that are needed.',
    );
  }
  return (typeof source === 'string' ? source : decode(source, notes))
    .replace(/[\ufeff\u200b\u200e\u200f\u2060]/g, '')
    .replace(/[！-～]/g, (fullWidth) => fullWidth.normalize('NFKC'))
    .split(/\r\n?|[\n\u2028]/);
}
