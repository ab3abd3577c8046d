import { readFileSync, statSync } from 'node:fs';
import { basename, join } from 'node:path';
import { decodeText } from '../solver/case/decode';
import { fileReferences, type FileReference } from '../solver/case/file-references';
import { describeProblem, InputError } from '../solver/case/problem';
import { fileReader } from '../solver/io/case-files';
import { unlessMissing } from '../solver/io/file-errors';
import { caseFilesFolder, fileNames } from '../solver/io/layout';
import { lockHolder } from '../solver/io/lock';
import { readReportSettings, readResults, resultsFolderOf } from '../solver/io/results-reader';
import { readSummary } from '../solver/io/summary';
import type { RunContents, RunFolder, StoredRun } from './messages';
import { appPaths, displayPath, Granted } from './paths';
import { problemsOf } from './problems';

/** The run that the user means by a folder or a file in it. A case of their own that lies there is still a case. */
export function runFolderAt(path: string): string | undefined {
  const isOwnCase = /\.jsonc?$/i.test(path) && !Object.values<string>(fileNames).includes(basename(path));
  return isOwnCase ? undefined : resultsFolderOf(path);
}

export const notResults = (path: string): InputError =>
  new InputError({
    path: displayPath(path),
    cause: 'There are no results in this folder.',
    remedy: `Choose one with ${fileNames.case} and ${fileNames.summary} in it.`,
  });

/** A folder may come from anyone, so of the files that its case names, only its own copies count. */
export function readRunCase(folder: string): { text: string; copies: FileReference[] } {
  const text = decodeText(fileReader(folder)(fileNames.case));
  const isCopy = new RegExp(`^${caseFilesFolder}/[^/\\\\]+$`);
  return { text, copies: fileReferences(text).filter(({ path }) => isCopy.test(path)) };
}

const readLog = (folder: string) => unlessMissing(() => readFileSync(join(folder, fileNames.log), 'utf8')) ?? '';

/** Changes whenever reading the folder again would give something else. */
function stampOf(folder: string): string {
  const files = [fileNames.summary, fileNames.monitors, fileNames.collection].map((name) => {
    const entry = unlessMissing(() => statSync(join(folder, name)));
    return [entry?.mtimeMs, entry?.size];
  });
  return JSON.stringify([files, lockHolder(folder)?.pid]);
}

/** The results folders that the window may read, and what they hold. */
export class RunFolders {
  private readonly paths = new Granted<string>();

  grant(path: string): RunFolder {
    return { id: this.paths.grant(path), location: displayPath(path) };
  }

  pathOf(folder: number): string {
    return this.paths.get(folder);
  }

  /** Enough to list a run: none of its tables of results, and no frame. */
  describe(path: string, name = basename(path)): StoredRun {
    const { text, copies } = readRunCase(path);
    const read = fileReader(path);
    return {
      folder: this.grant(path),
      name,
      text,
      tables: copies.filter(({ kind }) => kind === 'table').map(({ path }) => ({ path, bytes: read(path) })),
      summary: readSummary(path),
      // Copying a folder changes the dates of its files, but not those in its log.
      startedAt: Date.parse(readLog(path).split(' ', 1)[0]) || statSync(join(path, fileNames.case)).mtimeMs,
    };
  }

  /** Null if nothing has changed since the reading that gave `known`. */
  read(folder: number, known: string): RunContents | null {
    const path = this.pathOf(folder);
    const stamp = stampOf(path);
    if (stamp === known) return null;
    const results = readResults(path, appPaths.resources);
    const log = readLog(path);
    try {
      return { stamp, results, log, report: readReportSettings(path) };
    } catch (error) {
      results.damage.push(describeProblem({ ...problemsOf(error)[0], path: fileNames.report }));
      return { stamp, results, log };
    }
  }
}
