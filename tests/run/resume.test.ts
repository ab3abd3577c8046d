import { cpSync, readFileSync, rmSync, truncateSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test, vi } from 'vitest';
import { resumeRun } from '../../solver/run/run-case';
import { contents, listedFrames, readMonitors, readText, results, scratchFolder } from '../io/scratch';
import { fakeCase, requests } from './fake-method';
import { logged, newFolder, run, watcher } from './harness';

vi.mock('../../solver/methods/registry', () => import('./fake-method'));

const text = fakeCase({ hard: { from: 0.3, to: 0.4, longest: 0.03 } }, { output: { interval: 0.25 } });
const stoppedRun = async (): Promise<string> => (await run(text, watcher(0.25))).folder;

test('a run stopped after every attempt matches an unbroken one', async () => {
  const unbroken = await run(text);
  const afterOneAttempt = (): { signal: AbortSignal } => {
    const before = requests.length;
    const { signal } = new AbortController();
    return { signal: Object.defineProperty(signal, 'aborted', { get: () => requests.length > before }) };
  };
  const { folder, summary: first } = await run(text, afterOneAttempt());
  expect(first).toMatchObject({ status: 'stopped', time: 0.1 });
  expect(listedFrames(folder).at(-1)?.time).toBe(0.1);
  let summary = first;
  while (summary.status === 'stopped') summary = await resumeRun({ folder }, afterOneAttempt());
  expect(results(folder)).toEqual(results(unbroken.folder));
  expect({ ...summary, wallSeconds: 0 }).toEqual({ ...unbroken.summary, wallSeconds: 0 });
});

test('a steady run stopped at part of the load shows nothing, and resumes to the answer', async () => {
  const stop = new AbortController();
  const steady = fakeCase({ hard: { from: 0, to: 1, longest: 0.3 }, seemingSeconds: 5 }, { time: 'steady' });
  const { folder, summary } = await run(steady, {
    signal: stop.signal,
    onEvent: (event) => event.type === 'progress' && event.progress.fraction > 0 && stop.abort(),
  });
  expect([summary.status, summary.monitors, listedFrames(folder)]).toEqual(['stopped', {}, []]);
  expect((await resumeRun({ folder })).status).toBe('finished');
  expect(readMonitors(folder).rows).toEqual([[0, 3, 4]]);
});

test('a finished run has nothing to do until its end is moved', async () => {
  const { folder, summary } = await run(text);
  const [before, observer] = [contents(folder), watcher()];
  expect(await resumeRun({ folder }, observer)).toEqual(summary);
  expect(logged(observer.events, 'info')).toEqual([expect.stringMatching(/Nothing to do/)]);
  expect(contents(folder)).toEqual(before);

  await resumeRun({ folder, overrides: ['time.end=1.5', 'time.step=0.25', 'method.tolerance=1e-7'] }, observer);
  const { rows } = readMonitors(folder);
  expect(rows.slice(-3).map(([time]) => time)).toEqual([1, 1.25, 1.5]);
  expect(rows.at(-2)?.[2]).toBeCloseTo(1, 12);
  expect(observer.events.flatMap((event) => (event.type === 'monitors' ? event.rows : []))).toEqual(rows);
  expect(JSON.parse(readText(folder, 'case.json')).time).toEqual({ end: 1.5, step: 0.25 });
});

test('a failed run goes on with a shorter step', async () => {
  const { folder, summary } = await run(fakeCase({ hard: { from: 0.9, to: 1, longest: 0.0011 } }));
  expect(summary.status).toBe('failed');
  const resumed = await resumeRun({ folder, overrides: ['time.step=0.001'] });
  expect([resumed.status, resumed.steps, resumed.failure]).toEqual(['finished', 109, undefined]);
});

test('a copy resumes though a spreadsheet rewrote its table and a frame was deleted', async () => {
  const folder = newFolder();
  cpSync(await stoppedRun(), folder, { recursive: true });
  writeFileSync(join(folder, 'monitors.csv'), 'time;tip.x\r\n0;1,0\r\n');
  rmSync(join(folder, listedFrames(folder)[0].file));
  await resumeRun({ folder });
  expect(readMonitors(folder)).toEqual(readMonitors((await run(text)).folder));
  expect(listedFrames(folder).map(({ time }) => time)).toEqual([0.3, 0.5, 0.8, 1]);
});

describe('resuming refuses, and changes nothing', () => {
  test.each([
    ['materials.jelly.density=1', /^materials\.jelly\.density.*cannot change/],
    ['shapes[0].size[0]=2', /^shapes\[0\]\.size\[0\]/],
    ['method.timeRule=backward-euler', /^method\.timeRule/],
    ['time=steady', /^time/],
    ['time.end=0.2', /already reached t = 0.3 s/],
  ])('%s', async (override, message) => {
    const folder = await stoppedRun();
    const before = contents(folder);
    await expect(resumeRun({ folder, overrides: [override] })).rejects.toThrow(message);
    expect(contents(folder)).toEqual(before);
  });

  test('a case edited by hand, unless the edit is harmless', async () => {
    const folder = await stoppedRun();
    writeFileSync(join(folder, 'case.json'), text.replace('7800', '2700'));
    await expect(resumeRun({ folder })).rejects.toThrow(/density \(line \d+\): This was edited in case.json/);
    writeFileSync(join(folder, 'case.json'), `// Longer.\n${text.replace('"end": 1', '"end": 2')}`);
    expect(await resumeRun({ folder })).toMatchObject({ status: 'finished', time: 2 });
  });

  test("a folder with only the user's own case in it", async () => {
    const folder = scratchFolder();
    writeFileSync(join(folder, 'case.json'), text);
    await expect(resumeRun({ folder })).rejects.toThrow(/no run here/);
    expect(contents(folder)).toEqual({ 'case.json': text });
  });
});

describe('a damaged checkpoint', () => {
  test('gives way to the one before it', async () => {
    const folder = await stoppedRun();
    const bytes = readFileSync(join(folder, 'checkpoint.bin'));
    bytes[bytes.length - 40] ^= 1;
    writeFileSync(join(folder, 'checkpoint.bin'), bytes);
    expect((await resumeRun({ folder })).warnings[0]).toMatch(/checkpoint was damaged/);
    expect(results(folder)).toEqual(results((await run(text)).folder));
  });

  test.each([
    [/damaged/, (path: string) => truncateSync(path, 100)],
    [/missing/, (path: string) => rmSync(path)],
  ])('with no other is reported as %s, and the results stay', async (message, spoil) => {
    const folder = await stoppedRun();
    for (const name of ['checkpoint.bin', 'checkpoint-previous.bin']) spoil(join(folder, name));
    const before = contents(folder);
    await expect(resumeRun({ folder })).rejects.toThrow(message);
    expect(contents(folder)).toEqual(before);
  });
});
