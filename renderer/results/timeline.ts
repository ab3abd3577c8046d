import type { Frame } from '../../solver/mesh/frame';
import type { FrameEntry } from '../../solver/results/results';
import { loadFrame } from '../run/frames';
import type { Run } from '../run/run';

/** One instant of one run. */
export interface Shot {
  run: Run;
  time: number;
  frame: Frame;
}

export const entriesOf = (run: Run | null | undefined): FrameEntry[] => run?.results?.frames ?? [];

export const hasFrames = (run: Run | null | undefined): boolean => Boolean(run?.latest) || entriesOf(run).length > 0;

export function nearestIndex(entries: FrameEntry[], time: number): number {
  const after = entries.findIndex((entry) => entry.time >= time);
  if (after < 0) return entries.length - 1;
  return after > 0 && time - entries[after - 1].time < entries[after].time - time ? after - 1 : after;
}

/** The readable frame nearest to a time; `Infinity` is the newest. `onRead` hears of each frame that was tried. */
export async function shotAt(
  run: Run,
  time: number,
  onRead?: (entry: FrameEntry, isDamaged: boolean) => void,
): Promise<Shot | undefined> {
  const [entries, { latest }] = [entriesOf(run), run];
  if (latest && time >= latest.time && latest.time >= (entries.at(-1)?.time ?? -Infinity)) return { run, ...latest };
  const nearest = nearestIndex(entries, time);
  for (let attempt = 0; attempt < 2 * entries.length; attempt++) {
    const index = nearest + (attempt % 2 ? -1 : 1) * Math.ceil(attempt / 2);
    if (!(index in entries)) continue;
    const frame = await loadFrame(run, index).catch(() => undefined);
    onRead?.(entries[index], !frame);
    if (frame) return { run, time: entries[index].time, frame };
  }
  return latest ? { run, ...latest } : undefined;
}
