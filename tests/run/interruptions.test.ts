import { cpSync, existsSync } from 'node:fs';
import { join } from 'node:path';
import { afterEach, expect, test, vi } from 'vitest';
import { findSummary } from '../../solver/io/summary';
import { resumeRun, runCase } from '../../solver/run/run-case';
import { listedFrames, readText, results, scratchFolder } from '../io/scratch';
import { fakeCase } from './fake-method';
import { newFolder, run, watcher } from './harness';

const disk = vi.hoisted(() => ({ afterChange: undefined as (() => void) | undefined, writesLeft: Infinity }));

vi.mock('../../solver/methods/registry', () => import('./fake-method'));
vi.mock('node:fs', async (importOriginal) => {
  const fs = await importOriginal<typeof import('node:fs')>();
  const watched =
    <Arguments extends unknown[], Result>(change: (...given: Arguments) => Result) =>
    (...given: Arguments): Result => {
      const result = change(...given);
      disk.afterChange?.();
      return result;
    };
  // A write that fills the disk gets some way first.
  const filling =
    (write: typeof fs.writeFileSync): typeof fs.writeFileSync =>
    (file, data, options) => {
      if (disk.writesLeft-- > 0 || data === '') return write(file, data, options);
      write(file, typeof data === 'string' ? data.slice(0, 3) : '...', options);
      throw Object.assign(new Error('ENOSPC: no space left on device, write'), { code: 'ENOSPC', syscall: 'write' });
    };
  return {
    ...fs,
    fsyncSync: () => undefined,
    writeFileSync: watched(filling(fs.writeFileSync)),
    appendFileSync: watched(filling((file, data) => fs.writeFileSync(file, data, { flag: 'a' }))),
    renameSync: watched(fs.renameSync),
    rmSync: watched(fs.rmSync),
  };
});

afterEach(() => Object.assign(disk, { afterChange: undefined, writesLeft: Infinity }));

const text = fakeCase({ seemingSeconds: 2 }, { time: { end: 0.5, step: 0.1 }, output: { interval: 0.2 } });

function expectToOpen(folder: string): void {
  if (existsSync(join(folder, 'summary.json'))) expect(findSummary(folder)).toBeDefined();
  if (existsSync(join(folder, 'monitors.csv')))
    expect(readText(folder, 'monitors.csv')).toMatch(/^time,tip.x,tip.y\n([^,\n]+,[^,\n]+,[^,\n]+\n)*$/);
  if (existsSync(join(folder, 'results.pvd')))
    for (const { file } of listedFrames(folder)) expect(readText(folder, file)).toMatch(/<\/VTKFile>\n$/);
}

/** A folder that did not get as far as its case holds nothing, and so takes a new run. */
async function expectToRecover(folder: string, expected: Record<string, string>): Promise<void> {
  expectToOpen(folder);
  const summary = await (existsSync(join(folder, 'case.json')) ? resumeRun({ folder }) : runCase({ text, folder }));
  expect(summary).toMatchObject({ status: 'finished', steps: 5, warnings: [] });
  expect(results(folder)).toEqual(expected);
}

/** What a kill would leave after each change to the disk. */
async function snapshots(folder: string, work: () => Promise<unknown>): Promise<string[]> {
  const [album, copies] = [scratchFolder(), [] as string[]];
  disk.afterChange = () => {
    copies.push(join(album, String(copies.length)));
    cpSync(folder, copies[copies.length - 1], { recursive: true });
  };
  await work();
  disk.afterChange = undefined;
  return copies;
}

test('a kill at any instant of running, stopping, resuming or overwriting loses nothing', async () => {
  const folder = newFolder();
  const copies = await snapshots(folder, async () => {
    await runCase({ text, folder }, watcher(0.2));
    await resumeRun({ folder });
    await runCase({ text, folder, overwrite: true });
  });
  expect(copies.length).toBeGreaterThan(100);
  for (const copy of copies) await expectToRecover(copy, results(folder));
});

test.each(['run', 'resume'])('a disk that fills at any write of a %s is named, and loses nothing', async (command) => {
  const expected = results((await run(text)).folder);
  let writes = 0;
  for (; ; writes++) {
    const folder = command === 'run' ? newFolder() : (await run(text, watcher(0.2))).folder;
    disk.writesLeft = writes;
    const attempt = command === 'run' ? runCase({ text, folder }) : resumeRun({ folder });
    const ending = await attempt.then(({ failure, status }) => failure?.cause ?? status, String);
    disk.writesLeft = Infinity;
    await expectToRecover(folder, expected);
    if (ending === 'finished') break;
    expect(ending).toMatch(/The disk is full/);
  }
  expect(writes).toBeGreaterThan(10);
});
