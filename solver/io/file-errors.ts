/** An error from the operating system, as opposed to a fault in the program. */
export function isFileError(error: unknown): error is NodeJS.ErrnoException {
  return error instanceof Error && 'code' in error && 'syscall' in error;
}

export function hasCode(error: unknown, ...codes: string[]): boolean {
  return isFileError(error) && codes.includes(error.code ?? '');
}

export function isDiskFull(error: unknown): boolean {
  return hasCode(error, 'ENOSPC', 'EDQUOT');
}

export function explainFileError(error: NodeJS.ErrnoException): { cause: string; remedy: string } {
  if (isDiskFull(error)) return { cause: 'The disk is full.', remedy: 'Free some space and try again.' };
  if (hasCode(error, 'EACCES', 'EPERM', 'EROFS', 'EBUSY'))
    return {
      cause: 'Access was denied.',
      remedy: 'Check the permissions, and close any program that has the file open.',
    };
  if (hasCode(error, 'ENOENT', 'ENOTDIR'))
    return { cause: 'A folder or file on this path does not exist.', remedy: 'Check the path.' };
  if (hasCode(error, 'EISDIR')) return { cause: 'This is a folder.', remedy: 'Name a file.' };
  return { cause: `The file system refused (${error.message}).`, remedy: 'Check the path and the disk.' };
}

/** The result of `action`, or undefined if the file that it needs does not exist. */
export function unlessMissing<T>(action: () => T): T | undefined {
  try {
    return action();
  } catch (error) {
    if (hasCode(error, 'ENOENT', 'ENOTDIR')) return undefined;
    throw error;
  }
}
