import { compileExpression, reservedNames, type Scope } from './expression/compile';
import { BrokenDefinition, ExpressionError } from './expression/error';
import { builtInFunctions, type Callable } from './expression/functions';
import { openNumber } from './expression/measure';
import { constantTerm, type Term } from './expression/term';
import { namePattern, normaliseName } from './expression/tokens';
import type { FileReader } from './file-references';
import type { Findings } from './findings';
import { quote } from './format';
import type { Path } from './path';
import { compileTable } from './read-tables';
import type { CaseDocument, Quantity } from './schema';

const longestChain = 100;
const validName = new RegExp(`^${namePattern.source}$`, 'u');

function orBroken<Definition>(definition: Definition | undefined): Definition {
  if (definition === undefined) throw new BrokenDefinition();
  return definition;
}

function compileParameter(quantity: Quantity, scope: Scope): Term {
  if (typeof quantity === 'number') return constantTerm(quantity, openNumber);
  const term = compileExpression(quantity, scope, []);
  if (!Number.isFinite(term.evaluate([], 0))) {
    throw new ExpressionError(
      `${quote(quantity)} has no finite value.`,
      'Look for a division by zero or a root of a negative.',
    );
  }
  return term.measure.stated ? term : { ...term, measure: openNumber };
}

/** Compiles the tables and the parameters, which may refer to each other in any order. */
export function readScope(document: CaseDocument, findings: Findings, readFile: FileReader): Scope {
  const parameters = new Map<string, () => Term>();
  const tables = new Map<string, () => Callable>();
  const scope = { parameters, tables };

  const checkName = (name: string, path: Path, taken: boolean): boolean => {
    if (!validName.test(name)) {
      findings.report(
        path,
        `${quote(name)} cannot be used in expressions.`,
        'Use letters, digits and _, starting with a letter.',
      );
    } else if (taken || reservedNames.includes(name)) {
      findings.report(path, `The name ${quote(name)} already has a meaning in expressions.`, 'Choose another.');
    } else return true;
    return false;
  };

  for (const [name, entry] of Object.entries((findings.isUsable(['tables']) && document.tables) || {})) {
    const key = normaliseName(name);
    if (!checkName(name, ['tables', name], builtInFunctions.has(key) || tables.has(key))) continue;
    const table = findings.isSound(['tables', name]) ? compileTable(name, entry, findings, readFile) : undefined;
    tables.set(key, () => orBroken(table));
  }

  const compiled = new Map<string, Term | undefined>();
  const chain: string[] = [];
  const resolve = (name: string, quantity: Quantity): Term | undefined => {
    if (compiled.has(name) || !findings.isSound(['parameters', name])) return compiled.get(name);
    if (chain.includes(name)) {
      const cycle = [...chain.slice(chain.indexOf(name)), name].join(' → ');
      throw new ExpressionError(
        `Parameters are defined in a circle: ${cycle}.`,
        'Give one of them a value of its own.',
      );
    }
    if (chain.length >= longestChain) {
      throw new ExpressionError(`More than ${longestChain} parameters each rest on the next.`, 'Shorten the chain.');
    }
    chain.push(name);
    const term = findings.attempt(['parameters', name], () => compileParameter(quantity, scope));
    chain.pop();
    compiled.set(name, term);
    return term;
  };

  const declared = Object.entries((findings.isUsable(['parameters']) && document.parameters) || {});
  for (const [name, quantity] of declared) {
    const key = normaliseName(name);
    if (checkName(name, ['parameters', name], parameters.has(key))) {
      parameters.set(key, () => orBroken(resolve(name, quantity)));
    }
  }
  for (const [name, quantity] of declared) resolve(name, quantity);
  return scope;
}
