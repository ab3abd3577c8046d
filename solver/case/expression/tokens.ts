import { quote } from '../format';
import { ExpressionError } from './error';

export interface Token {
  kind: 'number' | 'name' | 'symbol' | 'end';
  text: string;
  afterSpace: boolean;
}

const longestExpression = 2000;

export const namePattern = /[\p{L}_][\p{L}\d_]*/u;

/** The micro sign and the Greek letter mu look alike, so they are one name. */
export function normaliseName(name: string): string {
  return name.replaceAll('\u00b5', '\u03bc');
}

/** Typeset signs, as pasted from a paper or a data sheet. */
function normalise(text: string): string {
  return normaliseName(text)
    .replace(/[⁻⁰¹²³⁴-⁹]+/g, (power) => `^${power.normalize('NFKC')}`)
    .replace(/[−–]/g, '-')
    .replace(/\*\*/g, '^')
    .replace(/[×·⋅]/g, '*')
    .replaceAll('≤', '<=')
    .replaceAll('≥', '>=')
    .trim();
}

export function tokenise(source: string): Token[] {
  if (source.length > longestExpression) {
    throw new ExpressionError(
      `The expression is longer than ${longestExpression} characters.`,
      'Move parts of it into parameters or a table.',
    );
  }
  const text = normalise(source);
  const pattern = new RegExp(
    String.raw`(\s*)(?:((?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?)|(${namePattern.source}|[°%])|([<>=!]=|&&|\|\||[-+*/^(),?:<>])|(.))`,
    'gsu',
  );
  const tokens = Array.from(text.matchAll(pattern), ([, space, number, name, symbol, other]): Token => {
    if (other) {
      throw new ExpressionError(
        `${quote(other)} has no meaning in an expression.`,
        'Use numbers, names, round brackets, + - * / ^ and comparisons such as <= or ==.',
      );
    }
    const afterSpace = space !== '';
    if (name === 'and' || name === 'or') return { kind: 'symbol', text: name === 'and' ? '&&' : '||', afterSpace };
    return { kind: number ? 'number' : name ? 'name' : 'symbol', text: number ?? name ?? symbol, afterSpace };
  });
  return [...tokens, { kind: 'end', text: '', afterSpace: false }];
}
