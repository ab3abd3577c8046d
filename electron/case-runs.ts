import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { app } from 'electron';
import type { OpenedCase } from './autosave';
import { ownPath, stemOf } from './case-names';
import type { RunFolder, StoredRun } from './messages';
import type { Preferences } from './preferences';
import type { RunFolders } from './run-folders';
import { nextRunFolder, runSeries } from './run-series';

function baseOf(opened: OpenedCase): string {
  const path = ownPath(opened);
  return join(path ? dirname(path) : join(app.getPath('documents'), 'Couplet'), stemOf(opened));
}

/** Cases that were never saved share a name, and so cannot claim the runs that bear it. */
const seriesOf = (opened: OpenedCase) => (opened.path === null ? [] : runSeries(baseOf(opened)));

/** Which results folders belong to a case. */
export class CaseRuns {
  constructor(
    private readonly folders: RunFolders,
    private readonly preferences: Preferences,
  ) {}

  /** A folder that cannot be read is left out. */
  list(opened: OpenedCase): StoredRun[] {
    const describe = (path: string, name?: string) => {
      try {
        return this.folders.describe(path, name);
      } catch {
        return [];
      }
    };
    return [
      ...this.elsewhere(opened).flatMap((path) => describe(path)),
      ...seriesOf(opened).flatMap(({ path, number }) => describe(path, `Run ${number}`)),
    ];
  }

  /** The folder for a new run. */
  add(opened: OpenedCase): RunFolder {
    const path = nextRunFolder(baseOf(opened));
    opened.runs.push(path);
    return this.folders.grant(path);
  }

  /** Lets a case that has just been saved find the runs that it made under another name, or none. */
  remember(opened: OpenedCase): void {
    const runs = this.elsewhere(opened);
    if (opened.path === null || runs.length === 0) return;
    const kept = Object.entries(this.preferences.read().earlierRuns).filter(([path]) => existsSync(path));
    this.preferences.update({ earlierRuns: { ...Object.fromEntries(kept), [opened.path]: runs } });
  }

  private elsewhere(opened: OpenedCase): string[] {
    const { path, origin, runs } = opened;
    const earlier = path === null ? [] : (this.preferences.read().earlierRuns[path] ?? []);
    const beside = seriesOf(opened).map((run) => run.path);
    const all = new Set([...(origin ? [origin] : []), ...earlier, ...runs]);
    return [...all].filter((folder) => !beside.includes(folder) && existsSync(folder));
  }
}
