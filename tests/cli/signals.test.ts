import { join } from 'node:path';
import { describe, expect, test, vi } from 'vitest';
import { readSummary } from '../../solver/io/summary';
import { results, scratchFolder } from '../io/scratch';
import { fakeCase } from '../run/fake-method';
import { Installation } from './installation';

const busy = { time: { end: 2, step: 0.01 }, output: { interval: 0.05 } };
const couplet = new Installation({
  'resources/examples/busy/case.json': fakeCase({ milliseconds: 3, seemingSeconds: 0.3 }, busy),
  'resources/examples/endless/case.json': fakeCase({ milliseconds: 2 }, { time: { end: 1000, step: 0.01 } }),
  'resources/examples/stuck/case.json': fakeCase({ milliseconds: 1e9 }),
});

const patiently = { timeout: 60_000, interval: 10 };

test('a run killed again and again resumes to the results of an unbroken one', async () => {
  const cwd = scratchFolder();
  const folder = join(cwd, 'busy.results');
  for (const steps of [0, 60, 120]) {
    const { child, exit } = steps === 0 ? couplet.launch(cwd, 'run', 'busy') : couplet.launch(cwd, 'resume', folder);
    await vi.waitFor(() => expect(readSummary(folder).steps).toBeGreaterThanOrEqual(steps), patiently);
    child.kill('SIGKILL');
    await exit;
    expect(readSummary(folder).status).not.toBe('running');
  }
  const exits = await Promise.all([
    couplet.run(cwd, 'resume', folder),
    couplet.run(cwd, 'run', 'busy', '--out', 'whole'),
  ]);
  expect(exits.map(({ code }) => code)).toEqual([0, 0]);
  expect(results(folder)).toEqual(results(join(cwd, 'whole')));
});

describe.skipIf(process.platform === 'win32')('with signals', () => {
  test.each(['SIGINT', 'SIGTERM'] as const)('%s stops a run cleanly', async (signal) => {
    const cwd = scratchFolder();
    const { child, exit, says } = couplet.launch(cwd, 'run', 'endless', '--out', 'my run');
    await says(/left/);
    child.kill(signal);
    expect(await exit).toMatchObject({ code: 0, stderr: expect.stringContaining("couplet resume 'my run'") });
    const { status, time, steps } = readSummary(join(cwd, 'my run'));
    expect(status).toBe('stopped');
    const resumed = await couplet.run(cwd, 'resume', 'my run', '--set', `time.end=${time + 0.1}`);
    expect(resumed.stderr).toContain(`Resuming from t = ${time} s`);
    expect(readSummary(join(cwd, 'my run'))).toMatchObject({ status: 'finished', steps: steps + 10 });
  });

  test('a run keeps another process out, and a second Ctrl-C quits it in the middle of a step', async () => {
    const cwd = scratchFolder();
    const { child, exit, says } = couplet.launch(cwd, 'run', 'stuck');
    await says(/Solving/);
    const intruder = await couplet.run(cwd, 'resume', 'stuck.results');
    expect(intruder).toMatchObject({ code: 2, stderr: expect.stringContaining(`process ${child.pid}`) });
    const pressing = setInterval(() => child.kill('SIGINT'), 100);
    const { code, stderr } = await exit.finally(() => clearInterval(pressing));
    expect([code, stderr]).toEqual([130, expect.stringMatching(/Ctrl-C again/)]);
    expect(readSummary(join(cwd, 'stuck.results')).status).toBe('stopped');
  });
});
