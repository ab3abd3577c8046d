import { appendFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileNames } from '../io/layout';
import type { RunObserver } from './events';

/** What a run says: to its log, to its observer and, for warnings, to its summary. */
export class Journal {
  readonly warnings: Set<string>;

  constructor(
    private readonly folder: string,
    private readonly observer: RunObserver,
    warnings: string[] = [],
  ) {
    this.warnings = new Set(warnings);
  }

  say(level: 'info' | 'warning' | 'error', text: string): void {
    this.observer.onEvent?.({ type: 'log', level, text });
    this.note(level, text);
  }

  /** For the log alone. */
  note(level: string, text: string): void {
    appendFileSync(join(this.folder, fileNames.log), `${new Date().toISOString()} ${level}: ${text}\n`);
  }

  warnOnce(text: string): void {
    if (this.warnings.has(text)) return;
    this.warnings.add(text);
    this.say('warning', text);
  }
}
