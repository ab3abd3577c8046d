import { closeSync, fsyncSync, openSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { hasCode } from './file-errors';
import { pause } from './pause';

export const temporarySuffix = '.couplet-tmp';

/** On Windows a rename fails for as long as a viewer or a virus scanner is reading either file. */
export function renamePatiently(from: string, to: string): void {
  for (let attempt = 1; ; attempt++) {
    try {
      return renameSync(from, to);
    } catch (error) {
      if (process.platform !== 'win32' || attempt === 20 || !hasCode(error, 'EPERM', 'EACCES', 'EBUSY')) throw error;
      pause(10 * attempt);
    }
  }
}

/**
 * Leaves the old file or the new one, never a part of either. A `durable` file also outlives a power cut, at the cost
 * of waiting for the disk.
 */
export function writeFileAtomically(path: string, data: string | Uint8Array, { durable = true } = {}): void {
  const temporary = path + temporarySuffix;
  const file = openSync(temporary, 'w');
  try {
    try {
      writeFileSync(file, data);
      if (durable) fsyncSync(file);
    } finally {
      closeSync(file);
    }
    renamePatiently(temporary, path);
  } catch (error) {
    rmSync(temporary, { force: true });
    throw error;
  }
}
