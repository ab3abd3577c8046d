import { existsSync } from 'node:fs';
import { basename, dirname, parse } from 'node:path';
import type { ChosenFile, RecentFile } from './messages';
import { displayPath, Granted } from './paths';
import type { Preferences } from './preferences';
import { runFolderAt } from './run-folders';

const mostRecent = 8;

/** The files that the user has picked or dropped, and the cases opened lately. */
export class ChosenFiles {
  private readonly paths = new Granted<string>();

  constructor(private readonly preferences: Preferences) {}

  grant(path: string): ChosenFile {
    return { id: this.paths.grant(path), name: basename(path), stem: parse(path).name };
  }

  pathOf(source: number): string {
    return this.paths.get(source);
  }

  recent(): RecentFile[] {
    return this.preferences.read().recent.map((path) => ({
      ...this.grant(path),
      folder: displayPath(dirname(path)),
      isMissing: !existsSync(path),
      isResults: runFolderAt(path) !== undefined,
    }));
  }

  remember(path: string): void {
    this.preferences.update({ recent: [path, ...this.recentBut(path)].slice(0, mostRecent) });
  }

  forget(path: string): void {
    this.preferences.update({ recent: this.recentBut(path) });
  }

  private recentBut(path: string): string[] {
    return this.preferences.read().recent.filter((other) => other !== path);
  }
}
