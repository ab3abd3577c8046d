import type { Findings } from './findings';
import { quote } from './format';
import type { Path } from './path';

export const specialFills = ['hole', 'empty'];

const longestName = 100;

export function checkName(name: string, path: Path, findings: Findings): void {
  if (name === '__proto__') findings.report(path, 'The name "__proto__" is reserved.', 'Choose another.');
  else if (name === '' || name.length > longestName || name !== name.trim() || /\p{Cc}/u.test(name)) {
    findings.report(
      path,
      `${quote(name)} cannot be a name.`,
      `Use 1 to ${longestName} characters on one line, with no space at either end.`,
    );
  }
}

/** Gives the check for the names in one list. They differ, and have no dot, which separates a name from its parts. */
export function uniqueNames(noun: 'shape' | 'monitor', findings: Findings): (name: string, path: Path) => void {
  const seen = new Set<string>();
  return (name, path) => {
    checkName(name, path, findings);
    if (name.includes('.')) findings.report(path, `A ${noun}'s name cannot contain a dot.`, 'Use - or _ instead.');
    if (seen.has(name))
      findings.report(path, `Another ${noun} is already called ${quote(name)}.`, 'Rename one of them.');
    seen.add(name);
  };
}
