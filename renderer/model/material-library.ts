import library from '../../resources/materials.json';
import type { CaseDocument } from '../../solver/case/load';
import { phaseOf, unusedName, type MaterialEntry } from './entries';

export interface LibraryMaterial {
  id: string;
  title: string;
  /** The conditions at which its values are typical. */
  holds: string;
  phase: 'fluid' | 'solid';
  material: MaterialEntry;
}

export const libraryMaterials: LibraryMaterial[] = (library as Omit<LibraryMaterial, 'phase'>[]).map((entry) => ({
  ...entry,
  phase: phaseOf(entry.material),
}));

/** The library's entry with just these constants. */
export function libraryMatch(material: MaterialEntry): LibraryMaterial | undefined {
  const written = (entry: MaterialEntry) => JSON.stringify(Object.entries(entry).sort());
  return libraryMaterials.find((entry) => written(entry.material) === written(material));
}

/** Adds a copy, and returns its name in the case. */
export function addLibraryMaterial(draft: CaseDocument, id: string): string {
  const entry = libraryMaterials.find((candidate) => candidate.id === id);
  if (!entry) throw new Error(`The library has no material "${id}".`);
  const name = unusedName(id, Object.keys(draft.materials));
  draft.materials[name] = { ...entry.material };
  return name;
}
