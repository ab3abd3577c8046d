import { distance } from 'fastest-levenshtein';
import { formatList, quote } from './format';

const mostListed = 16;

const sorted = (word: string): string => [...word].sort().join('');

/** The known name that `word` is most likely a slip for, if any is close. */
export function nearest(word: string, known: readonly string[]): string | undefined {
  const typed = word.toLowerCase();
  let best: string | undefined;
  let least = Math.min(Math.max(2, typed.length / 3), typed.length / 2) + 0.5;
  for (const name of known) {
    const candidate = name.toLowerCase();
    const isPart = Math.min(typed.length, name.length) > 3 && (candidate.includes(typed) || typed.includes(candidate));
    const isSwap = typed.length === candidate.length && sorted(typed) === sorted(candidate);
    const edits = Math.min(distance(typed, candidate) - Number(isSwap), isPart ? 2 : Infinity);
    if (edits < least) [best, least] = [name, edits];
  }
  return best;
}

/** The remedy for an unknown name: the nearest known one, or else the choice. */
export function suggest(word: string, known: readonly string[], whenNone = 'Remove it.'): string {
  const match = nearest(word, known);
  if (match !== undefined) return `Did you mean ${quote(match)}?`;
  if (known.length === 0) return whenNone;
  const listed = known.slice(0, mostListed).map(quote);
  return `Use ${formatList(known.length > mostListed ? [...listed, 'another like them'] : listed, 'or')}.`;
}
