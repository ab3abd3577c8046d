import { InputError, type Problem } from '../solver/case/problem';

const denied = ['Couplet has no permission to use it.', 'Choose a folder of your own.'] as const;
const fileErrors: Partial<Record<string, readonly [cause: string, remedy: string]>> = {
  ENOENT: ['There is no such file or folder.', 'Check that it was not moved or renamed.'],
  EISDIR: ['This is a folder, not a file.', 'Choose a case file.'],
  ENOSPC: ['The disk is full.', 'Free some space and try again.'],
  EACCES: denied,
  EPERM: denied,
  EROFS: denied,
};

/** Any error as something to show the user: never a stack trace. */
export function problemsOf(error: unknown): Problem[] {
  if (error instanceof InputError) return error.problems;
  const { code = '', path = '', message = String(error) } = Object(error) as Partial<NodeJS.ErrnoException>;
  const [cause, remedy] = fileErrors[code] ?? [message, 'If this happens again, please report it with the case.'];
  return [{ path, cause, remedy }];
}
