import { setValue } from '../../solver/case/edit';
import { namePattern, normaliseName } from '../../solver/case/expression/tokens';
import { formatList, quote } from '../../solver/case/format';
import type { CaseDocument } from '../../solver/case/load';
import { isRecord, valueAt, type Path } from '../../solver/case/path';
import { InputError } from '../../solver/case/problem';
import { writtenTexts, type Written } from './form/forms';
import { placeName } from './item-at';

/** The parts of a case that hold things by name. */
export type Section = 'parameters' | 'tables' | 'materials';

// Numbers are matched too, so that the e of 1e5 is not taken for a name.
const token = new RegExp(String.raw`(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?|(${namePattern.source})(?=(\s*\()?)`, 'gu');

function withName(text: string, section: Section, from: string, to: string): string {
  return text.replace(token, (whole, name?: string, bracket?: string) =>
    name && normaliseName(name) === normaliseName(from) && Boolean(bracket) === (section === 'tables') ? to : whole,
  );
}

const namesMaterial = (path: Path): boolean =>
  (path[0] === 'shapes' && path[2] === 'fill') || (path[0] === 'mesh' && path[1] === 'regions');

export function usesOf(document: CaseDocument, section: Section, name: string): Written[] {
  return writtenTexts(document).filter(({ path, form, text }) =>
    section === 'materials'
      ? namesMaterial(path) && text === name
      : form.kind === 'quantity' && withName(text, section, name, '') !== text,
  );
}

export function describeUses(document: CaseDocument, uses: Written[]): string {
  const places = [...new Set(uses.map(({ path }) => placeName(path, document)))];
  return formatList(places.length > 5 ? [...places.slice(0, 4), `${places.length - 4} more`] : places, 'and');
}

function refuse(cause: string, remedy: string): never {
  throw new InputError({ path: '', cause, remedy });
}

/** Renames it in its place, and wherever it is used. */
export function renameDefinition(draft: CaseDocument, section: Section, from: string, to: string): void {
  const entries = valueAt(draft, [section]);
  if (from === to || !isRecord(entries)) return;
  if (Object.hasOwn(entries, to)) refuse(`The name ${quote(to)} is taken.`, 'Choose another.');
  // A parameter called mm would silently change the meaning of "2 mm".
  const captured = section === 'parameters' ? usesOf(draft, section, to) : [];
  if (captured.length > 0) {
    refuse(`${quote(to)} is a unit or constant in ${describeUses(draft, captured)}.`, 'Choose another name.');
  }
  if (section !== 'materials' && namePattern.exec(to)?.[0] !== to) {
    refuse(`${quote(to)} cannot be used in expressions.`, 'Use letters, digits and _, starting with a letter.');
  }
  for (const { path, text } of usesOf(draft, section, from))
    setValue(draft, path, section === 'materials' ? to : withName(text, section, from, to));
  const renamed = Object.entries(entries).map(([name, entry]) => [name === from ? to : name, entry]);
  setValue(draft, [section], Object.fromEntries(renamed));
}

export function removeDefinition(draft: CaseDocument, section: Section, name: string): void {
  const uses = usesOf(draft, section, name);
  if (uses.length > 0) refuse(`${quote(name)} is used by ${describeUses(draft, uses)}.`, 'Change that first.');
  setValue(draft, [section, name], undefined);
  if (section !== 'materials' && Object.keys(draft[section] ?? {}).length === 0) setValue(draft, [section], undefined);
}
