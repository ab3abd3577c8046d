import { createHash, randomUUID } from 'node:crypto';
import { readFile, realpath, stat } from 'node:fs/promises';
import { basename, dirname, join, parse } from 'node:path';
import { app, type BrowserWindow } from 'electron';
import { decodeText } from '../solver/case/decode';
import { printJson } from '../solver/case/edit';
import { fileReferences } from '../solver/case/file-references';
import { currentVersion } from '../solver/case/migrate';
import { InputError } from '../solver/case/problem';
import { writeFileAtomically } from '../solver/io/atomic-file';
import { fileReader, pathFrom, rebaseFiles } from '../solver/io/case-files';
import type { Draft, OpenedCase } from './autosave';
import type { CaseSource } from './jobs';
import type { CaseFile, CaseText, TableFile } from './messages';
import { appPaths, displayPath, Granted, isInside } from './paths';
import { problemsOf } from './problems';
import { askToOverwrite, askWhereToSave } from './prompts';
import { largestCaseBytes, type Requests } from './requests';

const blankCase = {
  version: currentVersion,
  dimension: 2,
  materials: {},
  shapes: [],
  time: 'steady',
  display: { lengthUnit: 'mm' },
};

const isExample = (path: string) => isInside(appPaths.examples, path);
const ownPath = ({ path }: OpenedCase) => (path === null || isExample(path) ? null : path);
const digestOf = (content: string | Uint8Array) => createHash('sha256').update(content).digest('hex');

function stemOf({ path }: OpenedCase): string {
  if (path === null) return 'Untitled';
  return isExample(path) ? basename(dirname(path)) : parse(path).name;
}

export function describeCase(opened: OpenedCase): Omit<CaseFile, 'id'> {
  const path = ownPath(opened);
  return {
    name: path ? basename(path) : stemOf(opened),
    location: path && displayPath(path),
    isExample: opened.path !== path,
  };
}

/** Follows links, so that saving by rename replaces the file and not a link to it. */
const resolveLinks = (path: string) =>
  realpath(path).catch(async () => join(await realpath(dirname(path)), basename(path)));

async function hasChangedOnDisk(path: string, digest: string | null): Promise<boolean> {
  const content = await readFile(path).catch(() => null);
  return content !== null && digestOf(content) !== digest;
}

function readTables(text: string, { folder, references }: OpenedCase): TableFile[] {
  const read = fileReader(folder);
  return fileReferences(text)
    .filter(({ kind, path }) => kind === 'table' && references.includes(path))
    .map(({ path }) => {
      try {
        return { path, bytes: read(path) };
      } catch (error) {
        return { path, problems: problemsOf(error) };
      }
    });
}

/** Reads and writes the cases that the user has chosen, and knows which other files each may name. */
export class CaseFiles {
  readonly opened = new Granted<OpenedCase>();

  constructor(private readonly window: BrowserWindow) {}

  create(): CaseText {
    const opened = { key: randomUUID(), path: null, folder: app.getPath('documents'), references: [], digest: null };
    return this.present(opened, `${printJson(blankCase)}\n`);
  }

  async read(chosen: string): Promise<CaseText> {
    const path = await realpath(chosen);
    const entry = await stat(path);
    const refuse = (cause: string) =>
      new InputError({ path: displayPath(path), cause, remedy: 'Choose a case file, which ends in .json.' });
    if (!entry.isFile()) throw refuse('This is not a file.');
    if (entry.size > largestCaseBytes) throw refuse(`The file is over ${largestCaseBytes / 1e6} MB.`);
    const content = await readFile(path);
    const text = decodeText(content);
    const references = fileReferences(text).map((reference) => reference.path);
    return this.present(
      { key: randomUUID(), path, folder: dirname(path), references, digest: digestOf(content) },
      text,
    );
  }

  recover({ opened, text }: Draft): CaseText {
    return { ...this.present(opened, text), isRecovered: true };
  }

  /** Lets a case name a file that the user has chosen, and says how to spell it. */
  referTo(file: number, path: string): string {
    const { folder, references } = this.opened.get(file);
    const reference = pathFrom(folder, path);
    references.push(reference);
    return reference;
  }

  /** Text from the window, once it is known to name only files that the user has let it. */
  admit(opened: OpenedCase, text: string): CaseSource {
    const stranger = fileReferences(text).find(({ path }) => !opened.references.includes(path));
    if (!stranger) return { text, caseFolder: opened.folder };
    const cause = 'This file was neither imported nor named by the case when it was opened.';
    throw new InputError({ path: stranger.path, cause, remedy: 'Bring it in with Import.' });
  }

  /** False if the user cancelled. */
  async save(opened: OpenedCase, { text, choosePlace }: Omit<Requests['saveCase'], 'file'>): Promise<boolean> {
    this.admit(opened, text);
    let path = choosePlace ? null : ownPath(opened);
    if (path && (await hasChangedOnDisk(path, opened.digest))) {
      const choice = await askToOverwrite(this.window, basename(path));
      if (choice === 'cancel') return false;
      if (choice === 'elsewhere') path = null;
    }
    path ??= await this.choosePlace(opened);
    if (path === null) return false;
    const written = dirname(path) === opened.folder ? text : rebaseFiles(text, opened.folder, dirname(path));
    writeFileAtomically(path, written);
    Object.assign(opened, { path, digest: digestOf(written) });
    return true;
  }

  /** The first choice of folder for the results of a case. */
  resultsBase(opened: OpenedCase): string {
    const path = ownPath(opened);
    return join(path ? dirname(path) : join(app.getPath('documents'), 'Couplet'), `${stemOf(opened)}.results`);
  }

  private async choosePlace(opened: OpenedCase): Promise<string | null> {
    const suggested = ownPath(opened) ?? join(app.getPath('documents'), `${stemOf(opened)}.json`);
    const chosen = await askWhereToSave(this.window, suggested);
    const path = chosen && (await resolveLinks(chosen));
    if (!path || !isExample(path)) return path;
    throw new InputError({
      path: displayPath(path),
      cause: 'The examples that come with Couplet are never overwritten.',
      remedy: 'Save your copy in another folder.',
    });
  }

  private present(opened: OpenedCase, text: string): CaseText {
    return { file: { id: this.opened.grant(opened), ...describeCase(opened) }, text, tables: readTables(text, opened) };
  }
}
