import { existsSync, readdirSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';

/** `base` is a folder and a case's name, as in `cases/flag`: its runs are `flag.results`, `flag-2.results`... */
const folderOf = (base: string, number: number) => `${base}${number === 1 ? '' : `-${number}`}.results`;

/** Beside `flag-2.json`, `flag-2.results` is that case's first run and not the second of `flag.json`. */
const isAnotherCase = (base: string, number: number) => number > 1 && existsSync(`${base}-${number}.json`);

function namesBeside(base: string): string[] {
  try {
    return readdirSync(dirname(base));
  } catch {
    return [];
  }
}

/** The results folders of a case, oldest first. */
export function runSeries(base: string): { number: number; path: string }[] {
  const stem = basename(base);
  return namesBeside(base)
    .flatMap((name) => {
      const match = name.startsWith(stem) && /^(?:-([2-9]|[1-9]\d{1,3}))?\.results$/.exec(name.slice(stem.length));
      return match ? { number: Number(match[1] ?? 1), path: join(dirname(base), name) } : [];
    })
    .filter(({ number }) => !isAnotherCase(base, number))
    .sort((one, other) => one.number - other.number);
}

/** It follows the last, so that a gap left by a removed run does not put a new one out of order. */
export function nextRunFolder(base: string): string {
  let number = (runSeries(base).at(-1)?.number ?? 0) + 1;
  while (isAnotherCase(base, number) || existsSync(folderOf(base, number))) number++;
  return folderOf(base, number);
}
