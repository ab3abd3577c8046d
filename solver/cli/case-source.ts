import { statSync } from 'node:fs';
import { dirname, join, parse } from 'node:path';
import { closest, distance } from 'fastest-levenshtein';
import { decodeText } from '../case/decode';
import { InputError } from '../case/problem';
import { isDxf } from '../import/dxf/read-dxf';
import { isMeshFile } from '../import/mesh/read-mesh-file';
import { listExamples, type Example } from '../io/examples';
import { unlessMissing } from '../io/file-errors';
import { fileNames } from '../io/layout';
import { resourcesFolder } from './installation';
import { readUsersFile } from './users-files';

export interface CaseSource {
  text: string;
  /** The example's name or the file's, without its extension. */
  stem: string;
  /** Where the files that it names are looked for. */
  folder: string;
}

export function suggestExample(name: string, examples: Example[]): string {
  const ids = examples.map(({ id }) => id);
  const typed = name.toLowerCase();
  const containing = ids.filter((id) => typed.length > 2 && id.includes(typed));
  const near = containing.length > 0 ? containing : ids.filter((id) => distance(typed, id) <= id.length / 3);
  return `${near.length > 0 ? `Did you mean ${closest(typed, near)}? ` : ''}"couplet examples" lists the examples.`;
}

function readText(path: string): string {
  return readUsersFile(path, (bytes) => {
    if (!isMeshFile(bytes) && !isDxf(bytes)) return decodeText(bytes);
    throw new InputError({
      path,
      cause: 'This is a mesh or a drawing, not a case.',
      remedy: 'Bring it into a case with "couplet import".',
    });
  });
}

/** A file if there is one of that name, and otherwise an example. */
export function readCase(name: string): CaseSource {
  const entry = unlessMissing(() => statSync(name));
  if (entry && !entry.isDirectory()) return { text: readText(name), stem: parse(name).name, folder: dirname(name) };
  const examples = listExamples(resourcesFolder);
  const example = examples.find(({ id }) => id === name);
  if (example) return { text: readText(example.path), stem: example.id, folder: dirname(example.path) };
  throw new InputError({
    path: name,
    ...(entry
      ? { cause: 'This is a folder.', remedy: `Name a case file, such as ${join(name, fileNames.case)}.` }
      : { cause: 'There is no such file or example.', remedy: suggestExample(name, examples) }),
  });
}
