import type { CaseDocument } from '../../solver/case/load';
import { parsePath, valueAt, type Path } from '../../solver/case/path';
import type { ModelItem } from './selection-store';

type Kind = ModelItem['kind'];

/** The panel for each key at the top of a case. Any other key is on the case's own. */
export const sectionKinds: Partial<Record<string, Kind>> = {
  parameters: 'parameters',
  tables: 'table',
  shapes: 'shape',
  materials: 'material',
  conditions: 'condition',
  mesh: 'mesh',
  method: 'method',
  time: 'method',
  monitors: 'monitor',
};

const listSections: Partial<Record<Kind, string>> = {
  table: 'tables',
  shape: 'shapes',
  material: 'materials',
  condition: 'conditions',
  monitor: 'monitors',
};

/** The places of all the items of a kind; undefined for a kind of which there is just one. */
export function pathsOf(kind: Kind, document: CaseDocument): Path[] | undefined {
  const section = listSections[kind];
  if (!section) return undefined;
  const entries = valueAt(document, [section]) ?? [];
  return Object.keys(entries).map((key) => [section, Array.isArray(entries) ? Number(key) : key]);
}

/** What the item at this place is called; a condition has no name. */
export function nameAt(path: Path, document: CaseDocument): string | undefined {
  return typeof path[1] === 'string' ? path[1] : (valueAt(document, [...path, 'name']) as string | undefined);
}

function itemAtKeys([section, key]: Path, document: CaseDocument): ModelItem {
  const kind = (Object.hasOwn(sectionKinds, section) && sectionKinds[section]) || 'case';
  const index = pathsOf(kind, document)?.findIndex((path) => path[1] === key) ?? 0;
  return index < 0 ? { kind: 'case', index: 0 } : { kind, index };
}

/** The item whose panel edits a place in the case, such as `shapes[1].size`. */
export function itemAt(path: string, document: CaseDocument): ModelItem {
  return itemAtKeys(parsePath(path) ?? [], document);
}

/** For a sentence: "the shape flag". */
export function placeName(path: Path, document: CaseDocument): string {
  const { kind, index } = itemAtKeys(path, document);
  if (kind === 'parameters' && path.length > 1) return `the parameter ${path[1]}`;
  if (kind === 'condition') return `the ${document.conditions?.[index].type} condition`;
  if (listSections[kind]) return `the ${kind} ${nameAt(path.slice(0, 2), document)}`;
  return path[0] === 'initial' ? 'the initial state' : `the ${path[0]}`;
}

/** For undo: "flap", or "condition" for an item with no name. */
export const itemName = ({ kind, index }: ModelItem, document: CaseDocument): string =>
  nameAt(pathsOf(kind, document)?.[index] ?? [], document) ?? kind;

/** For undo: "Edit width of flap". */
export function editLabel(label: string, path: Path, document: CaseDocument): string {
  const item = itemAtKeys(path, document);
  const isProper = item.kind === 'parameters' || label.includes('’s');
  const field = isProper ? label : label.charAt(0).toLowerCase() + label.slice(1);
  return `Edit ${field}${listSections[item.kind] ? ` of ${itemName(item, document)}` : ''}`;
}
