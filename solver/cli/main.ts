import { CommanderError } from 'commander';
import { describeProblem, InputError } from '../case/problem';
import { explainFileError, isFileError } from '../io/file-errors';
import { exitCode, type ExitCode } from './exit-code';
import { createProgram } from './program';
import { tell } from './terminal';

function explain(error: unknown): ExitCode {
  if (error instanceof CommanderError) return error.exitCode === 0 ? exitCode.done : exitCode.badInput;
  if (error instanceof InputError) {
    tell(...error.problems.map((problem) => `error: ${describeProblem(problem)}`));
    return exitCode.badInput;
  }
  if (isFileError(error)) tell(`error: ${describeProblem({ path: error.path ?? '', ...explainFileError(error) })}`);
  else tell(`error: ${error instanceof Error ? error.message : String(error)}`);
  if (process.env.COUPLET_DEBUG) console.error(error);
  return exitCode.failed;
}

// A reader that goes away, such as `head`, must not end a run.
for (const stream of [process.stdout, process.stderr]) stream.on('error', () => undefined);

try {
  await createProgram((code) => (process.exitCode = code)).parseAsync();
} catch (error) {
  process.exitCode = explain(error);
}
