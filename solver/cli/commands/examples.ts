import { listExamples } from '../../io/examples';
import { exitCode, type ExitCode } from '../exit-code';
import { resourcesFolder } from '../installation';
import { tableLines } from '../table';
import { print } from '../terminal';

export function examples(): ExitCode {
  const rows = listExamples(resourcesFolder).map(({ id, name, description }) => [id, description || name]);
  print(...tableLines(rows, 'll'));
  return exitCode.done;
}
