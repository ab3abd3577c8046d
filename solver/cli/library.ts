import library from '../../resources/materials.json';
import type { CaseDocument } from '../case/load';

/** Gives a case the library's material of this name if it has none of its own, and says so. */
export function addFromLibrary(draft: CaseDocument, name: string): string[] {
  const entry = library.find(({ id }) => id === name);
  if (!entry || Object.hasOwn(draft.materials, name)) return [];
  draft.materials[name] = entry.material as CaseDocument['materials'][string];
  return [`Added ${name} from the library (${entry.holds}).`];
}
