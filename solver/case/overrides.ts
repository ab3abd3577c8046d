import { applyEdits, modify } from 'jsonc-parser';
import { quote } from './format';
import { parseJson } from './json';
import { formatPath, isRecord, parsePath, valueAt, type Path } from './path';
import { InputError, type Problem } from './problem';
import { suggest } from './suggest';

const longestPath = 16;

function parseValue(text: string): unknown {
  try {
    const value = parseJson(text);
    return typeof value === 'number' && !Number.isFinite(value) ? text : value;
  } catch (error) {
    if (error instanceof InputError) return text;
    throw error;
  }
}

function applyOverride(text: string, override: string): string {
  const [target, ...rest] = override.split('=').map((part, index) => (index === 0 ? part.trim() : part));
  const refuse = (cause: string, remedy: string): InputError =>
    new InputError({ path: `--set ${target}`, cause, remedy });

  const keys = parsePath(target);
  const written = rest.join('=').trim();
  if (!keys || keys.length > longestPath || keys.includes('__proto__') || written === '') {
    throw refuse(`${quote(override)} is not a path and a value.`, 'Write it like time.end=5 or shapes[1].size[0]=0.3.');
  }

  const root = parseJson(text);
  const declared = valueAt(root, ['parameters']);
  const parameters = isRecord(declared) ? Object.keys(declared) : [];
  if (keys[0] === 'parameters' && keys.length > 1 && !parameters.includes(String(keys[1]))) {
    const name = String(keys[1]);
    throw refuse(
      `The case has no parameter ${quote(name)}, so setting it would change nothing.`,
      suggest(name, parameters, 'Declare it under "parameters" and use it in the case.'),
    );
  }

  const indexIn = (list: unknown[], key: string | number, listPath: Path, mayAppend: boolean): number => {
    const names = list.map((item) => valueAt(item, ['name']));
    if (typeof key === 'string' && names.includes(key)) return names.indexOf(key);
    if (/^\d+$/.test(String(key)) && Number(key) < list.length + Number(mayAppend)) return Number(key);
    const byNumber = `Items are counted from 0, and it has ${list.length}.`;
    const known = names.filter((name) => typeof name === 'string');
    throw refuse(
      `The list ${formatPath(listPath)} has no item ${quote(String(key))}.`,
      /^\d+$/.test(String(key)) ? byNumber : suggest(String(key), known, byNumber),
    );
  };

  const path: (string | number)[] = [];
  let value = parseValue(written);
  for (const [depth, key] of keys.entries()) {
    const parent = valueAt(root, path);
    if (Array.isArray(parent)) path.push(indexIn(parent, key, path, depth === keys.length - 1));
    else if (isRecord(parent)) path.push(String(key));
    else {
      const missing = keys.slice(depth);
      if (missing.some((part) => /^\d+$/.test(String(part)))) {
        throw refuse(`The case has no list at ${formatPath(path)}.`, 'Set the whole list, like gravity=[0,-9.81].');
      }
      value = missing.reduceRight((inner, part) => ({ [part]: inner }), value);
      break;
    }
  }
  const isNew = valueAt(root, path) === undefined;
  const options = isNew ? { formattingOptions: { insertSpaces: true, tabSize: 2 } } : {};
  return applyEdits(text, modify(text, path, value, options));
}

/** Edits `path=value` settings into a case's text, keeping its comments. One that cannot be applied is a problem. */
export function applyOverrides(source: string, overrides: readonly string[]): { text: string; problems: Problem[] } {
  const problems: Problem[] = [];
  let text = source;
  for (const override of overrides) {
    try {
      text = applyOverride(text, override);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      problems.push(...error.problems);
    }
  }
  return { text, problems };
}
