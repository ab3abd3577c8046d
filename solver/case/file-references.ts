import { parse } from 'jsonc-parser';
import { isRecord, valueAt, type Path } from './path';
import { InputError } from './problem';

/** Gives the bytes of a file that a case names. Throws an InputError if it cannot. */
export type FileReader = (path: string) => Uint8Array;

export interface FileReference {
  at: Path;
  /** As the case has it: relative to the case's folder, or absolute. */
  path: string;
  kind: 'mesh' | 'table';
}

export const noFiles: FileReader = (path) => {
  throw new InputError({ path, cause: 'The file is not at hand.', remedy: 'Import it again.' });
};

/** The files that a case names, whether or not the rest of it is valid. */
export function fileReferences(text: string): FileReference[] {
  const document: unknown = parse(text.replace(/^\ufeff+/, ''), [], { allowTrailingComma: true });
  const tables = valueAt(document, ['tables']);
  const places: Path[] = [
    ['mesh', 'file'],
    ...Object.keys(isRecord(tables) ? tables : {}).map((name) => ['tables', name, 'file']),
  ];
  return places.flatMap((at) => {
    const path = valueAt(document, at);
    return typeof path === 'string' ? { at, path, kind: at[0] === 'mesh' ? 'mesh' : 'table' } : [];
  });
}

/** Does `work` on a file that the case names at `place`, and blames that place for the file's own faults. */
export function blamingFile<Result>(place: string, file: string, work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    throw new InputError(
      error.problems.map((problem) => {
        if (problem.path && problem.path !== file) return problem;
        const { cause, remedy, line } = problem;
        return { path: place, cause: `${file}${line ? `, line ${line}` : ''}: ${cause}`, remedy };
      }),
    );
  }
}
