import { readdirSync } from 'node:fs';
import { beforeEach, describe, expect, test, vi } from 'vitest';
import { readSummary } from '../../solver/io/summary';
import { listedFrames, readMonitors, readText } from '../io/scratch';
import { fakeCase, requests } from './fake-method';
import { logged, run, watcher } from './harness';

vi.mock('../../solver/methods/registry', () => import('./fake-method'));
beforeEach(() => void (requests.length = 0));

const rowTimes = (folder: string): number[] => readMonitors(folder).rows.map(([time]) => time);
const frameTimes = (folder: string): number[] => listedFrames(folder).map(({ time }) => time);

describe('a run in time', () => {
  test('leaves the results folder, with a row for every step', async () => {
    const text = fakeCase({}, { time: { end: 3, step: 0.02 } });
    const { folder, summary } = await run(text);
    const { header, rows } = readMonitors(folder);
    expect(readdirSync(folder).sort().join(' ')).toBe(
      'case.json checkpoint-previous.bin checkpoint.bin couplet.log frames monitors.csv results.pvd steps.csv summary.json',
    );
    expect(readText(folder, 'case.json')).toBe(text);
    expect(header).toEqual(['time', 'tip.x', 'tip.y']);
    expect(rows).toHaveLength(151);
    for (const [time, , y] of rows) expect(y).toBeCloseTo(Math.sin(2 * Math.PI * time), 12);
    expect(summary).toMatchObject({ version: 1, status: 'finished', time: 3, steps: 150, warnings: [] });
    expect(summary.monitors['tip.y']).toMatchObject({
      last: rows[150][2],
      amplitude: expect.closeTo(1, 4),
      frequency: expect.closeTo(1, 4),
    });
    expect(readSummary(folder)).toEqual(summary);
  });

  test('stores about 200 frames on multiples of the step, with the first and the last', async () => {
    const { folder } = await run(fakeCase({}, { time: { end: 1.003, step: 0.001 } }));
    expect(frameTimes(folder)).toEqual([...Array.from({ length: 201 }, (_, index) => index / 200), 1.003]);
  });

  test.each([
    { interval: 0.3, times: [0, 0.3, 0.6, 0.9, 1] },
    { interval: 0.25, times: [0, 0.3, 0.5, 0.8, 1] },
  ])('stores a frame on reaching each multiple of $interval', async ({ interval, times }) => {
    expect(frameTimes((await run(fakeCase({}, { output: { interval } }))).folder)).toEqual(times);
  });

  test('tells its observer of every row once, and keeps the summary current', async () => {
    const observer = watcher();
    const seen: string[] = [];
    let folder = '';
    await run(fakeCase({ seemingSeconds: 20 }, { output: { interval: 1 } }), {
      previewSeconds: 1,
      onEvent(event) {
        observer.onEvent?.(event);
        if (event.type === 'started') folder = event.folder;
        if (event.type === 'frame' && event.time === 0.5)
          seen.push(readSummary(folder).status, `${readSummary(folder).time}`);
      },
    });
    const { events } = observer;
    const progress = events.flatMap((event) => (event.type === 'progress' ? [event.progress] : []));
    expect(events.flatMap((event) => (event.type === 'monitors' ? event.rows : []))).toEqual(readMonitors(folder).rows);
    expect(seen).toEqual(['running', '0.4']);
    expect(progress.find(({ steps }) => steps === 5)?.secondsLeft).toBeCloseTo(5 * 20, -2);
    expect(progress.at(-1)).toMatchObject({ fraction: 1, secondsLeft: 0 });
    expect(frameTimes(folder)).toEqual([0, 1]);
  });

  test('reports a passing warning once', async () => {
    const observer = watcher();
    const { folder, summary } = await run(
      fakeCase({ warnsBetween: [0.1, 0.7] }, { time: { end: 1, step: 0.01 } }),
      observer,
    );
    expect(summary.warnings).toEqual(['The mesh is coarse.']);
    expect(logged(observer.events, 'warning')).toEqual(summary.warnings);
    expect(readText(folder, 'couplet.log').match(/The mesh is coarse/g)).toHaveLength(1);
  });
});

describe('a step that fails', () => {
  test('is first retried with care', async () => {
    const { folder, summary } = await run(fakeCase({ hard: { from: 0.1, to: 0.3, longest: 0, careHelps: true } }));
    expect(requests.filter(({ careful }) => careful).map(({ to }) => to)).toEqual([0.2, 0.3]);
    expect(rowTimes(folder)).toHaveLength(11);
    expect(summary.warnings).toEqual([expect.stringMatching(/retried/)]);
  });

  test("is then halved, and grows back to the user's grid", async () => {
    const { folder, summary } = await run(fakeCase({ hard: { from: 0.1, to: 0.2, longest: 0.03 } }));
    expect(rowTimes(folder)).toEqual([
      0, 0.1, 0.125, 0.15, 0.175, 0.2, 0.25, 0.3, 0.35, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 1,
    ]);
    expect(summary.status).toBe('finished');
    expect(summary.warnings[1]).toMatch(/shortened/);
  });

  test('at a 64th ends the run, which keeps its last good frame and says where, when and why', async () => {
    const observer = watcher();
    const text = fakeCase({ hard: { from: 0.3, to: 1, longest: 0 } }, { output: { interval: 0.2 } });
    const { folder, summary } = await run(text, observer);
    expect(requests.at(-1)).toEqual({ to: 0.3015625, careful: true });
    expect(summary).toMatchObject({ status: 'failed', time: 0.3, steps: 3 });
    expect(summary.failure).toMatchObject({ kind: 'solver', time: 0.3, at: [0.5, 0.25], remedy: 'Ease it.' });
    expect(frameTimes(folder)).toEqual([0, 0.2, 0.3]);
    expect(logged(observer.events, 'error')).toEqual([
      expect.stringMatching(/t = 0.3 s near \(0.5, 0.25\).*diverged.*Ease/),
    ]);
  });
});

test.each([
  { text: fakeCase({ notFiniteFrom: 0.4 }), kind: 'solver', cause: /tip\.y is no longer a finite/ },
  { text: fakeCase({ throwsFrom: 0.4 }), kind: 'solver', cause: /internal error: index out of bounds/ },
  { text: fakeCase({}, { gravity: [0, 'sqrt(0.35 - t/(1 s))'] }), kind: 'input', cause: /^gravity\[1\] \(line \d+\)/ },
])('a run that meets $cause fails, and keeps only what was sound', async ({ text, kind, cause }) => {
  const { folder, summary } = await run(text);
  expect(summary).toMatchObject({ status: 'failed', steps: 3, failure: { kind, time: 0.3 } });
  expect(summary.failure?.cause).toMatch(cause);
  expect(rowTimes(folder)).toEqual([0, 0.1, 0.2, 0.3]);
  expect(frameTimes(folder)).toEqual([0, 0.1, 0.2, 0.3]);
  expect(readSummary(folder)).toEqual(summary);
});

describe('a steady run', () => {
  test('tries the full load, cuts back, grows again, and records only the answer', async () => {
    const { folder, summary } = await run(fakeCase({ hard: { from: 0, to: 0.25, longest: 0.2 } }, { time: 'steady' }));
    expect(requests.map(({ to }) => to)).toEqual([1, 1, 0.5, 0.25, 0.125, 0.25, 0.5, 1]);
    expect(readMonitors(folder).rows).toEqual([[0, 3, 4]]);
    expect(frameTimes(folder)).toEqual([0]);
    expect(summary).toMatchObject({ status: 'finished', time: 0, warnings: [] });
    expect(summary.monitors['tip.y']).toEqual({
      last: 4,
      min: 4,
      max: 4,
      mean: null,
      amplitude: null,
      frequency: null,
    });
  });

  test('that cannot reach the full load shows no answer at all', async () => {
    const observer = { ...watcher(), previewSeconds: 0 };
    const { folder, summary } = await run(
      fakeCase({ hard: { from: 0.75, to: 1, longest: 0 } }, { time: 'steady' }),
      observer,
    );
    expect(summary.status).toBe('failed');
    expect(summary.failure?.cause).toMatch(/beyond 75 % of the load/);
    expect([summary.monitors, rowTimes(folder), frameTimes(folder)]).toEqual([{}, [], []]);
    expect(observer.events.filter(({ type }) => type === 'frame' || type === 'monitors')).toEqual([]);
  });
});
