import { InputError } from '../case/problem';
import { writeFileAtomically } from '../io/atomic-file';
import { fileReader } from '../io/case-files';
import { explainFileError, isDiskFull, isFileError } from '../io/file-errors';

/** Reads a file named on the command line, and puts its name on any fault that has no place. */
export function readUsersFile<Result>(path: string, read: (bytes: Uint8Array) => Result): Result {
  try {
    return read(fileReader('.')(path));
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    throw new InputError(error.problems.map((problem) => ({ ...problem, path: problem.path || path })));
  }
}

export function saveUsersFile(path: string, content: string | Uint8Array): void {
  try {
    writeFileAtomically(path, content);
  } catch (error) {
    throw isFileError(error) && !isDiskFull(error) ? new InputError({ path, ...explainFileError(error) }) : error;
  }
}
