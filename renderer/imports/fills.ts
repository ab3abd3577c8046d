import type { CaseDocument } from '../../solver/case/load';
import type { ImportChoices } from '../../solver/import/imported';
import { addLibraryMaterial } from '../model/material-library';

const fromLibrary = 'library.';

/** Stands for a material of the library until the import is accepted. */
export const libraryFill = (id: string): string => fromLibrary + id;

/** Adds the chosen materials of the library to the case, each once, and gives the choices with their names there. */
export function withMaterials(draft: CaseDocument, choices: ImportChoices): ImportChoices {
  const added = new Map<string, string>();
  function nameOf(fill: string): string {
    if (!fill.startsWith(fromLibrary) || Object.hasOwn(draft.materials, fill)) return fill;
    const name = added.get(fill) ?? addLibraryMaterial(draft, fill.slice(fromLibrary.length));
    added.set(fill, name);
    return name;
  }
  const { fill, regions } = choices;
  return {
    ...choices,
    fill: fill && nameOf(fill),
    regions: regions && Object.fromEntries(Object.entries(regions).map(([region, its]) => [region, nameOf(its)])),
  };
}
