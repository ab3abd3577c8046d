import { existsSync, mkdirSync, readdirSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { InputError } from '../case/problem';
import { temporarySuffix, writeFileAtomically } from './atomic-file';
import { explainFileError, isDiskFull, isFileError, unlessMissing } from './file-errors';
import { caseFilesFolder, fileNames, framesFolder, framesOnDisk } from './layout';
import { lockHolder, tryLock, unlock } from './lock';
import { findSummary } from './summary';

/** The folder has another run's results, or another run is writing them. */
export class FolderTakenError extends InputError {}

/** The first of `base.results`, `base-2.results`... that does not exist. */
export function freshFolder(base: string): string {
  const stem = base.replace(/\.results$/, '');
  for (let count = 1; ; count++) {
    const folder = `${stem}${count === 1 ? '' : `-${count}`}.results`;
    if (!existsSync(folder)) return folder;
  }
}

/** The log is the first file written and the last removed, so it marks the others as ours and not the user's. */
const isOurs = (folder: string): boolean => existsSync(join(folder, fileNames.log)) || !!findSummary(folder);

const resultFiles = (folder: string): string[] =>
  [
    fileNames.summary,
    fileNames.previousCheckpoint,
    fileNames.checkpoint,
    fileNames.collection,
    fileNames.monitors,
    fileNames.steps,
    ...framesOnDisk(folder),
    ...(unlessMissing(() => readdirSync(join(folder, caseFilesFolder))) ?? []).map(
      (name) => `${caseFilesFolder}/${name}`,
    ),
    fileNames.case,
  ].filter((name) => existsSync(join(folder, name)));

const isFile = (path: string): boolean => unlessMissing(() => statSync(path))?.isDirectory() === false;

function inUse(folder: string): FolderTakenError {
  const holder = lockHolder(folder);
  return new FolderTakenError({
    path: folder,
    cause: `Another run is using this folder${holder ? ` (process ${holder.pid} on ${holder.host})` : ''}.`,
    remedy: `Stop it or let it end. If there is no such run, delete ${fileNames.lock} in the folder.`,
  });
}

/** A place that cannot be written is bad input; a full disk is not. */
function explainingFileErrors(folder: string, action: () => void): void {
  try {
    action();
  } catch (error) {
    if (!isFileError(error)) throw error;
    const { cause, remedy } = explainFileError(error);
    if (isDiskFull(error)) throw new Error(`${folder}: ${cause} ${remedy}`, { cause: error });
    throw new InputError({ path: folder, cause: `Results cannot be written here. ${cause}`, remedy });
  }
}

function refuseToClobber(folder: string, overwrite: boolean): void {
  const files = resultFiles(folder);
  if (isFile(join(folder, framesFolder))) files.push(framesFolder);
  if (files.length === 0) return;
  if (!isOurs(folder))
    throw new InputError({
      path: folder,
      cause: `The results would replace ${files[0]} in this folder, which is not part of a run.`,
      remedy: 'Choose a new or empty folder.',
    });
  if (!overwrite)
    throw new FolderTakenError({
      path: folder,
      cause: 'This folder already holds results.',
      remedy: 'Choose another folder, resume that run, or replace it with --overwrite.',
    });
}

/** Refuses a folder that a new run may not use, and changes nothing. */
export function checkFolder(folder: string, overwrite: boolean): void {
  explainingFileErrors(folder, () => {
    if (isFile(folder)) throw new InputError({ path: folder, cause: 'This is a file.', remedy: 'Name a folder.' });
    if (lockHolder(folder)) throw inUse(folder);
    refuseToClobber(folder, overwrite);
  });
}

function removeTemporaryFiles(folder: string): void {
  for (const place of [folder, join(folder, framesFolder)])
    for (const name of unlessMissing(() => readdirSync(place)) ?? [])
      if (name.endsWith(temporarySuffix)) rmSync(join(place, name));
}

function lockAndTidy(folder: string, tidy: () => void): void {
  if (!tryLock(folder)) throw inUse(folder);
  try {
    tidy();
  } catch (error) {
    unlock(folder);
    throw error;
  }
}

/** Locks a folder for a new run, and removes the files of an old one. The caller unlocks it. */
export function claimFolder(folder: string, overwrite: boolean): void {
  explainingFileErrors(folder, () => {
    mkdirSync(folder, { recursive: true });
    lockAndTidy(folder, () => {
      refuseToClobber(folder, overwrite);
      writeFileSync(join(folder, fileNames.log), '');
      for (const name of resultFiles(folder)) rmSync(join(folder, name));
      removeTemporaryFiles(folder);
    });
  });
}

/** Locks the folder of an earlier run. The caller unlocks it. */
export function reclaimFolder(folder: string): void {
  if (!isOurs(folder) || !existsSync(join(folder, fileNames.case)))
    throw new InputError({
      path: folder,
      cause: existsSync(folder) ? 'There is no run here to resume.' : 'There is no such folder.',
      remedy: `Name a results folder: one with ${fileNames.case} and ${fileNames.summary} in it.`,
    });
  explainingFileErrors(folder, () => lockAndTidy(folder, () => removeTemporaryFiles(folder)));
}

/** From here on the folder can be resumed. */
export function writeCase(folder: string, text: string, files = new Map<string, Uint8Array>()): void {
  explainingFileErrors(folder, () => {
    if (files.size > 0) mkdirSync(join(folder, caseFilesFolder), { recursive: true });
    for (const [name, bytes] of files) writeFileAtomically(join(folder, name), bytes);
    writeFileAtomically(join(folder, fileNames.case), text);
  });
}
