import { getNodeValue, parseTree, printParseErrorCode, visit, type Node, type ParseError } from 'jsonc-parser';
import { quote } from './format';
import { positionsIn } from './locate';
import { formatPath, type Path } from './path';
import { InputError, type Problem } from './problem';

const mostCharacters = 10_000_000;
const deepestNesting = 32;

type Explanation = [cause: string, remedy: string];

const badNumber: Explanation = ['A number is malformed.', 'Write it like 0.5, -12 or 1.5e-3.'];
const openText: Explanation = ['A text in quotes is not closed on its line.', 'Add the closing double quote.'];
const badEscape: Explanation = ['A backslash in a text starts no valid escape.', 'Write \\\\ for a backslash.'];
const syntaxErrors: Partial<Record<ReturnType<typeof printParseErrorCode>, Explanation>> = {
  InvalidNumberFormat: badNumber,
  UnexpectedEndOfNumber: badNumber,
  UnexpectedEndOfString: openText,
  InvalidEscapeCharacter: badEscape,
  InvalidUnicode: badEscape,
  InvalidCharacter: ['A text in quotes holds a tab or another control character.', 'Replace it with a space.'],
  PropertyNameExpected: ['A key is expected here.', 'Put keys in double quotes, and write decimals with a point.'],
  ValueExpected: ['A value is missing.', 'Add it, or remove the comma or key before it.'],
  ColonExpected: ['A colon is missing after a key.', 'Add it.'],
  CommaExpected: ['A comma is missing before this point.', 'Add it, and check that the brackets above are closed.'],
  CloseBraceExpected: ['A "{" is never closed.', 'Add the "}", and check that the file is whole.'],
  CloseBracketExpected: ['A "[" is never closed.', 'Add the "]", and check that the file is whole.'],
  UnexpectedEndOfComment: ['A comment is never closed.', 'End it with "*/".'],
  EndOfFileExpected: ['There is more text after the end of the case.', 'Remove it, or the stray bracket before it.'],
};

function explain(text: string, { error, offset, length }: ParseError): Explanation {
  const found = text.slice(offset, offset + length);
  if (/^\s/.test(found)) return ['There is a no-break or other special space here.', 'Replace it with a plain space.'];
  return (
    syntaxErrors[printParseErrorCode(error)] ?? [
      `${quote(found)} is not valid JSON.`,
      'Put keys, text and values with units in straight double quotes, write numbers like 0.5, and start comments with //.',
    ]
  );
}

/** Stops the recursive parser before it can exhaust the stack. */
function refuseDeepNesting(text: string): void {
  let depth = 0;
  const open = (offset: number): void => {
    if (++depth <= deepestNesting) return;
    const cause = `Brackets are nested more than ${deepestNesting} deep, which no case needs.`;
    throw new InputError({ path: '', cause, remedy: 'Check that this is a case file.', ...positionsIn(text)(offset) });
  };
  const close = (): void => void depth--;
  visit(text, { onObjectBegin: open, onArrayBegin: open, onObjectEnd: close, onArrayEnd: close });
}

function* badKeys(node: Node, path: Path): Generator<Problem & { offset: number }> {
  const seen = new Set<string>();
  for (const [index, child] of (node.children ?? []).entries()) {
    if (child.type !== 'property' || !child.children) {
      yield* badKeys(child, [...path, index]);
      continue;
    }
    const key = String(child.children[0].value);
    const place = { path: formatPath([...path, key]), offset: child.offset };
    if (seen.has(key)) yield { ...place, cause: `The key ${quote(key)} is given twice.`, remedy: 'Keep one of them.' };
    if (key === '__proto__') yield { ...place, cause: 'The name "__proto__" is reserved.', remedy: 'Choose another.' };
    seen.add(key);
    yield* badKeys(child.children[1], [...path, key]);
  }
}

/** Parses JSON with comments and trailing commas. Objects have no prototype. */
export function parseJson(text: string): unknown {
  if (text.length > mostCharacters) {
    const cause = `The text is longer than the ${mostCharacters / 1e6} million characters that a case may have.`;
    throw new InputError({ path: '', cause, remedy: 'Check that this is a case file, and thin out long tables.' });
  }
  if (text.trim() === '') {
    throw new InputError({ path: '', cause: 'The case is empty.', remedy: 'Start from a copy of an example.' });
  }
  refuseDeepNesting(text);
  const errors: ParseError[] = [];
  const root = parseTree(text, errors, { allowTrailingComma: true });
  const positionOf = positionsIn(text);
  if (!root || errors.length > 0) {
    // Later syntax errors mostly follow from the first.
    const [cause, remedy] = explain(text, errors[0]);
    throw new InputError({ path: '', cause, remedy, ...positionOf(errors[0].offset) });
  }
  const problems = Array.from(badKeys(root, []), ({ offset, ...problem }) => ({ ...problem, ...positionOf(offset) }));
  if (problems.length > 0) throw new InputError(problems);
  return getNodeValue(root);
}
