import { readFile, realpath, stat } from 'node:fs/promises';
import { basename, dirname, join, parse } from 'node:path';
import { app, dialog, type BrowserWindow } from 'electron';
import { decodeText } from '../solver/case/decode';
import { InputError } from '../solver/case/problem';
import { writeFileAtomically } from '../solver/io/atomic-file';
import type { CaseFile, CaseText } from './messages';
import { appPaths, displayPath, GrantedPaths, isInside } from './paths';
import { largestCaseBytes, type Requests } from './requests';

const filters = [
  { name: 'Couplet cases', extensions: ['json', 'jsonc'] },
  { name: 'All files', extensions: ['*'] },
];

const isExample = (path: string) => isInside(appPaths.examples, path);
const stemOf = (path: string) => (isExample(path) ? basename(dirname(path)) : parse(path).name);

/** Follows links, so that saving by rename replaces the file and not a link to it. */
const resolveLinks = (path: string) =>
  realpath(path).catch(async () => join(await realpath(dirname(path)), basename(path)));

/** Reads and writes the case files that the user has chosen. */
export class CaseFiles {
  private readonly granted = new GrantedPaths();

  constructor(private readonly window: BrowserWindow) {}

  async read(chosen: string): Promise<CaseText> {
    const path = await realpath(chosen);
    const entry = await stat(path);
    const refuse = (cause: string) =>
      new InputError({ path: displayPath(path), cause, remedy: 'Choose a case file, which ends in .json.' });
    if (!entry.isFile()) throw refuse('This is not a file.');
    if (entry.size > largestCaseBytes) throw refuse(`The file is over ${largestCaseBytes / 1e6} MB.`);
    return { text: decodeText(await readFile(path)), file: this.grant(path) };
  }

  create(): CaseText {
    const blank = { version: 1, dimension: 2, materials: {}, shapes: [], time: 'steady', display: { lengthUnit: 'mm' } };
    return { text: JSON.stringify(blank, null, 2), file: this.grant(join(appPaths.examples, 'Untitled', 'case.json')) };
  }

  async choose(): Promise<CaseText | null> {
    const { canceled, filePaths } = await dialog.showOpenDialog(this.window, { filters, properties: ['openFile'] });
    return canceled ? null : this.read(filePaths[0]);
  }

  /** Null if the user cancelled. */
  async save({ file, text, choosePlace }: Requests['saveCase']): Promise<CaseFile | null> {
    const current = this.granted.get(file);
    const path = choosePlace || isExample(current) ? await this.choosePlace(current) : current;
    if (path === null) return null;
    writeFileAtomically(path, text);
    return this.grant(path);
  }

  nameOf(file: number): string {
    return stemOf(this.granted.get(file));
  }

  /** The first choice of folder for the results of a case. */
  resultsBase(file: number): string {
    const path = this.granted.get(file);
    const folder = isExample(path) ? join(app.getPath('documents'), 'Couplet') : dirname(path);
    return join(folder, `${stemOf(path)}.results`);
  }

  private async choosePlace(current: string): Promise<string | null> {
    const defaultPath = isExample(current) ? join(app.getPath('documents'), `${stemOf(current)}.json`) : current;
    const { canceled, filePath } = await dialog.showSaveDialog(this.window, {
      defaultPath,
      filters,
      properties: ['showOverwriteConfirmation', 'createDirectory'],
    });
    if (canceled || !filePath) return null;
    const path = await resolveLinks(filePath);
    if (!isExample(path)) return path;
    throw new InputError({
      path: displayPath(path),
      cause: 'The examples that come with Couplet are never overwritten.',
      remedy: 'Save your copy in another folder.',
    });
  }

  private grant(path: string): CaseFile {
    const id = this.granted.grant(path);
    return isExample(path)
      ? { id, name: stemOf(path), location: null }
      : { id, name: basename(path), location: displayPath(path) };
  }
}
