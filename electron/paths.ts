import { homedir } from 'node:os';
import { isAbsolute, join, relative, sep } from 'node:path';

const root = join(__dirname, '..', '..');

export const appPaths = {
  page: join(root, 'dist', 'renderer'),
  preload: join(root, 'dist', 'electron', 'preload.cjs'),
  utility: join(root, 'dist', 'electron', 'utility.cjs'),
  report: join(root, 'dist', 'electron', 'report.cjs'),
  resources: join(root, 'resources'),
  examples: join(root, 'resources', 'examples'),
  icon: join(root, 'resources', 'icons', 'icon.png'),
};

export function isInside(folder: string, path: string): boolean {
  const route = relative(folder, path);
  return route.split(sep)[0] !== '..' && !isAbsolute(route);
}

export function displayPath(path: string): string {
  return process.platform !== 'win32' && isInside(homedir(), path) ? join('~', relative(homedir(), path)) : path;
}

/** What the user chose or Couplet made, under the numbers by which the window knows them. */
export class Granted<Entry> {
  private readonly entries: Entry[] = [];

  grant(entry: Entry): number {
    const known = this.entries.indexOf(entry);
    return known >= 0 ? known : this.entries.push(entry) - 1;
  }

  get(id: number): Entry {
    const entry = this.entries.at(id);
    if (entry === undefined) throw new Error('The window named a file that was never opened.');
    return entry;
  }
}
