import { existsSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { InputError } from '../case/problem';
import { renamePatiently, writeFileAtomically } from './atomic-file';
import { decodeCheckpoint, encodeCheckpoint, type Decoded } from './checkpoint-format';
import { unlessMissing } from './file-errors';
import { fileNames } from './layout';

const paths = (folder: string): { latest: string; previous: string } => ({
  latest: join(folder, fileNames.checkpoint),
  previous: join(folder, fileNames.previousCheckpoint),
});

/** The last checkpoint becomes the previous one, so that a whole one exists at every instant. */
export function writeCheckpoint(folder: string, content: unknown): void {
  const { latest, previous } = paths(folder);
  const bytes = encodeCheckpoint(content);
  unlessMissing(() => renamePatiently(latest, previous));
  writeFileAtomically(latest, bytes);
}

/** The newest whole checkpoint, or undefined if none was written. `fellBack` means that a newer one was damaged. */
export function readCheckpoint(folder: string): { content: unknown; fellBack: boolean } | undefined {
  const read = (path: string): Decoded | undefined => unlessMissing(() => decodeCheckpoint(readFileSync(path)));
  const latest = read(paths(folder).latest);
  const chosen = latest && 'content' in latest ? latest : (read(paths(folder).previous) ?? latest);
  if (!chosen) return undefined;
  if ('content' in chosen) return { content: chosen.content, fellBack: latest !== undefined && chosen !== latest };
  throw new InputError({
    path: paths(folder).latest,
    cause:
      chosen.fault === 'damaged'
        ? 'The checkpoint is damaged, and there is no earlier one to go back to.'
        : 'The checkpoint was written by another version of Couplet.',
    remedy: `The results so far can still be read. To go further, run the folder's ${fileNames.case} again.`,
  });
}

/** Puts the previous checkpoint in the place of a damaged one, which must not become the next fallback. */
export function discardLatestCheckpoint(folder: string): void {
  renamePatiently(paths(folder).previous, paths(folder).latest);
}

/** Makes a little room on a full disk. */
export function discardSpareCheckpoint(folder: string): void {
  if (existsSync(paths(folder).latest)) rmSync(paths(folder).previous, { force: true });
}
