import { join } from 'node:path';
import type { Summary } from '../../solver/io/summary';
import type { RunEvent, RunObserver } from '../../solver/run/events';
import { runCase } from '../../solver/run/run-case';
import { scratchFolder } from '../io/scratch';

export const newFolder = (): string => join(scratchFolder(), 'out');

/** Records the events and, given a time, presses Stop at the first stored frame from then on. */
export function watcher(stopFrom = Infinity): RunObserver & { events: RunEvent[] } {
  const stop = new AbortController();
  const events: RunEvent[] = [];
  const onEvent = (event: RunEvent): void => {
    events.push(event);
    if (event.type === 'frame' && event.time >= stopFrom) stop.abort();
  };
  return { events, onEvent, signal: stop.signal };
}

export async function run(text: string, observer?: RunObserver): Promise<{ folder: string; summary: Summary }> {
  const folder = newFolder();
  return { folder, summary: await runCase({ text, folder }, observer) };
}

export function logged(events: RunEvent[], level: string): string[] {
  return events.flatMap((event) => (event.type === 'log' && event.level === level ? [event.text] : []));
}
