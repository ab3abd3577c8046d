import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { InputError } from '../../case/problem';
import { readReportSettings, resultsFolderOf } from '../../io/results-reader';
import { composeReport } from '../../report/report';
import { exitCode, type ExitCode } from '../exit-code';
import { resourcesFolder } from '../installation';
import { tell } from '../terminal';
import { saveUsersFile } from '../users-files';

export function report(
  path: string,
  { out, ...given }: { out?: string; title?: string; author?: string; notes?: string },
): ExitCode {
  const folder = resultsFolderOf(path);
  if (!folder || (folder !== path && !existsSync(path)))
    throw new InputError({ path, cause: 'This is not a results folder.', remedy: 'Name a folder that a run made.' });
  const file = out ?? join(folder, 'report.html');
  saveUsersFile(file, composeReport(folder, resourcesFolder, { ...readReportSettings(folder), ...given }).html);
  tell(`The report is in ${file}`);
  return exitCode.done;
}
