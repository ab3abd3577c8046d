import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { uptime } from 'node:os';
import { join } from 'node:path';
import { z } from 'zod';
import { writeFileAtomically } from '../solver/io/atomic-file';

const draftSchema = z.object({
  pid: z.int().positive(),
  savedAt: z.number(),
  text: z.string(),
  opened: z.object({
    /** Names its draft. */
    key: z.uuid(),
    /** Null until it is first saved. */
    path: z.string().nullable(),
    /** Where the paths in the window's text start from. It outlasts Save As, so that every step of undo stays true. */
    folder: z.string(),
    /** The files that the text may name, as it spells them. */
    references: z.array(z.string()),
    /** Of the file, when it was last read or written. */
    digest: z.string().nullable(),
    /** The results folder that it was copied from. */
    origin: z.string().optional(),
    /** The folders of the runs that were made from it since it was opened. */
    runs: z.array(z.string()).default([]),
  }),
});

export type Draft = z.infer<typeof draftSchema>;
/** What main knows of a case that it has given to the window. */
export type OpenedCase = Draft['opened'];

const delayMilliseconds = 500;

function isHeldByAnother({ pid, savedAt }: Draft): boolean {
  // After a restart, the number may be any program's.
  if (pid === process.pid || savedAt < Date.now() - 1000 * uptime()) return false;
  try {
    return process.kill(pid, 0);
  } catch {
    return false;
  }
}

/** Keeps a draft of unsaved work in a folder of its own, never in the user's file. */
export class Autosave {
  private current: Pick<Draft, 'opened' | 'text'> | null = null;
  private timer?: NodeJS.Timeout;

  constructor(private readonly folder: string) {}

  get unsaved(): Pick<Draft, 'opened' | 'text'> | null {
    return this.current;
  }

  keep(opened: OpenedCase, text: string): void {
    if (this.current?.opened !== opened) this.clear();
    if (this.current?.text === text) return;
    this.current = { opened, text };
    this.timer ??= setTimeout(() => this.write(), delayMilliseconds);
  }

  /** The work was saved or given up. */
  clear(): void {
    if (this.current) this.discard(this.current.opened.key);
    this.current = null;
  }

  /** The window is gone: leaves its work to be recovered. */
  release(): void {
    this.write();
    this.current = null;
  }

  /** The drafts that no running window is working on, newest first. */
  orphans(): Draft[] {
    const names = existsSync(this.folder) ? readdirSync(this.folder).filter((name) => name.endsWith('.json')) : [];
    return names
      .flatMap((name) => this.read(name) ?? [])
      .filter((draft) => draft.opened.key !== this.current?.opened.key && !isHeldByAnother(draft))
      .sort((one, other) => other.savedAt - one.savedAt);
  }

  discard(key: string): void {
    rmSync(join(this.folder, `${key}.json`), { force: true });
  }

  private read(name: string): Draft | undefined {
    try {
      return draftSchema.parse(JSON.parse(readFileSync(join(this.folder, name), 'utf8')));
    } catch {
      return undefined;
    }
  }

  private write(): void {
    clearTimeout(this.timer);
    this.timer = undefined;
    if (!this.current) return;
    const draft: Draft = { ...this.current, pid: process.pid, savedAt: Date.now() };
    try {
      mkdirSync(this.folder, { recursive: true });
      writeFileAtomically(join(this.folder, `${draft.opened.key}.json`), JSON.stringify(draft));
    } catch {
      // The next edit tries again, and the user can still save.
    }
  }
}
