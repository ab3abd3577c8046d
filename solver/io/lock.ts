import { readFileSync, realpathSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { hostname } from 'node:os';
import { join } from 'node:path';
import { z } from 'zod';
import { hasCode, isDiskFull, unlessMissing } from './file-errors';
import { fileNames } from './layout';
import { pause } from './pause';

const holderSchema = z.object({
  pid: z.number().int().positive(),
  host: z.string(),
  /** Tells the process from a later one with the same number. */
  birth: z.string().optional(),
  /** Tells the folder from a copy of it. */
  folderId: z.string(),
});
type Holder = z.infer<typeof holderSchema>;

/** A run on another machine cannot be asked, so it counts as alive for this long after it last wrote. */
const remoteSilenceMilliseconds = 10 * 60_000;

/** Only Linux tells us these. */
function processStatus(pid: number): { zombie: boolean; birth: string } | undefined {
  try {
    const stat = readFileSync(`/proc/${pid}/stat`, 'utf8');
    const fields = stat.slice(stat.lastIndexOf(')') + 2).split(' ');
    return { zombie: fields[0] === 'Z', birth: fields[19] };
  } catch {
    return undefined;
  }
}

const folderId = (folder: string): string => realpathSync.native(folder);

function isAlive(holder: Holder, folder: string): boolean {
  if (holder.host !== hostname()) return Date.now() - statSync(folder).mtimeMs < remoteSilenceMilliseconds;
  if (holder.folderId !== folderId(folder)) return false;
  const status = processStatus(holder.pid);
  if (status) return !status.zombie && status.birth === holder.birth;
  try {
    return process.kill(holder.pid, 0);
  } catch (error) {
    return hasCode(error, 'EPERM');
  }
}

/** The live run that holds the folder, if there is one. */
export function lockHolder(folder: string): Holder | undefined {
  const read = (): string | undefined => unlessMissing(() => readFileSync(join(folder, fileNames.lock), 'utf8'));
  // An empty lock is either being written now or was left by a kill.
  if (read() === '') pause(100);
  const text = read();
  if (text === undefined) return undefined;
  let holder: Holder;
  try {
    holder = holderSchema.parse(JSON.parse(text));
  } catch {
    return undefined;
  }
  return isAlive(holder, folder) ? holder : undefined;
}

export function unlock(folder: string): void {
  rmSync(join(folder, fileNames.lock), { force: true });
}

/** Takes the lock, replacing a stale one. False if a live run has it. */
export function tryLock(folder: string): boolean {
  const { pid } = process;
  const holder: Holder = { pid, host: hostname(), birth: processStatus(pid)?.birth, folderId: folderId(folder) };
  for (;;) {
    try {
      writeFileSync(join(folder, fileNames.lock), JSON.stringify(holder), { flag: 'wx' });
      return true;
    } catch (error) {
      // A full disk lets the file be made but not written.
      if (isDiskFull(error) && !lockHolder(folder)) unlock(folder);
      if (!hasCode(error, 'EEXIST')) throw error;
    }
    if (lockHolder(folder)) return false;
    unlock(folder);
  }
}
