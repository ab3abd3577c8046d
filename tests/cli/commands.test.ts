import { spawnSync } from 'node:child_process';
import { cpSync, readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { version } from '../../package.json';
import { readSummary } from '../../solver/io/summary';
import { readText, scratchFolder } from '../io/scratch';
import { fakeCase } from '../run/fake-method';
import { Installation, type Exit } from './installation';

const couplet = new Installation({ 'resources/examples/spinning-point/case.json': fakeCase() });

function onCase(text: string, command: string, ...words: string[]): Promise<Exit> {
  const cwd = scratchFolder();
  writeFileSync(join(cwd, 'my case.json'), text);
  return couplet.run(cwd, command, 'my case.json', ...words);
}

test('run prints the monitors with their units, and its progress apart from them', async () => {
  const text = fakeCase({ warnsBetween: [0, 9] });
  const { code, stdout, stderr } = await onCase(
    text,
    'run',
    '--set',
    'time.end=3.25',
    '--set',
    'time.step=10 ms',
    '--threads',
    '2',
  );
  expect(code).toBe(0);
  expect(stdout).toMatch(
    /^Monitor +At t = 3.25 s +Mean +Amplitude +Unit +Frequency \(Hz\)\n.*\ntip.y +1 +\S+ +1 +m +1\n$/,
  );
  expect(stderr).toMatch(/% +t = .* left\n/);
  expect(stderr).toMatch(/warning: The mesh is coarse/);
  expect(stderr).toMatch(/results are in my case.results/);
});

test('runs started together each get a folder, and --out needs --overwrite', async () => {
  const cwd = scratchFolder();
  const exits = await Promise.all([1, 2].map(() => couplet.run(cwd, 'run', 'spinning-point')));
  expect(exits.map(({ code }) => code)).toEqual([0, 0]);
  expect(readdirSync(cwd).sort()).toEqual(['spinning-point-2.results', 'spinning-point.results']);
  const again = ['run', 'spinning-point', '--out', 'spinning-point.results', '--set', 'time.end=2'];
  expect(await couplet.run(cwd, ...again)).toMatchObject({ code: 2, stderr: expect.stringMatching(/--overwrite/) });
  expect((await couplet.run(cwd, ...again, '--overwrite')).code).toBe(0);
  expect(readSummary(join(cwd, 'spinning-point.results')).time).toBe(2);
  const resumed = await couplet.run(cwd, 'resume', 'spinning-point.results');
  expect(resumed).toMatchObject({ code: 0, stderr: expect.stringMatching(/Nothing to do/) });
});

test.each([
  [1, /failed after t = 0.3 s near \(0.5, 0.25\) m. It diverged/, fakeCase({ hard: { from: 0.3, to: 1, longest: 0 } })],
  [1, /internal error/, fakeCase({ throwsFrom: 0.5 })],
  [2, /failed after t = 0.3 s. gravity\[1\]/, fakeCase({}, { gravity: [0, 'sqrt(0.35 - t/(1 s))'] })],
  [2, /error: monitors\[0\].at \(line \d+\): The fake refuses this. Ask nicely./, fakeCase({ refuses: 'mesh' })],
])('run exits %i with %s, no stack and no values', async (code, message, text) => {
  const exit = await onCase(text, 'run');
  expect(exit).toEqual({ code, stdout: '', stderr: expect.stringMatching(message) });
  expect(exit.stderr).not.toMatch(/^\s+at /m);
});

test.each([
  [[], /Usage/],
  [['rnu'], /Did you mean run/],
  [['run'], /missing required argument/],
  [['run', 'spinning-point', '--threads', '0'], /whole number/],
  [['run', 'spining-point'], /Did you mean spinning-point\?/],
  [['run', '.'], /is a folder/],
  [['resume', 'nowhere'], /no such folder/],
  [['mesh', 'spinning-point', '--out', 'case.json'], /\.vtu/],
  [['verify', 'spinning-point'], /reference values/],
])('%j is bad input', async (words, message) => {
  const cwd = scratchFolder();
  expect(await couplet.run(cwd, ...words)).toEqual({ code: 2, stdout: '', stderr: expect.stringMatching(message) });
  expect(readdirSync(cwd)).toEqual([]);
});

test("a user's text cannot drive the terminal", async () => {
  const { stderr } = await couplet.run(scratchFolder(), 'run', '\x1b[2J\x9b\rgone');
  expect(stderr).toContain('\\u001b[2J\\u009b\\u000dgone');
});

describe('without solving', () => {
  test('check gives the size, or what run would refuse', async () => {
    const good = await onCase(fakeCase(), 'check');
    expect(good).toMatchObject({ code: 0, stdout: expect.stringMatching(/Cells +\d+\nUnknowns +\d+\nMemory +about/) });
    expect((await onCase(fakeCase({ refuses: 'mesh' }), 'check')).code).toBe(2);
  });

  test("mesh gives counts that satisfy Euler's formula, and a file", async () => {
    const cwd = scratchFolder();
    const { stdout } = await couplet.run(cwd, 'mesh', 'spinning-point', '--json', '--out', 'mesh.vtu');
    const { nodes, cells, regions, boundaries } = JSON.parse(stdout);
    // A disc of F quadratic triangles with B edges on its rim has 2F + B + 1 nodes.
    expect(nodes).toBe(2 * cells + boundaries.block + 1);
    expect(regions).toEqual({ block: cells });
    expect(readText(cwd, 'mesh.vtu')).toContain(`NumberOfPoints="${nodes}" NumberOfCells="${cells}"`);
    expect((await couplet.run(cwd, 'mesh', 'spinning-point')).stdout).toMatch(new RegExp(`^block +${cells}$`, 'm'));
  });

  test.each([
    ['examples', /^spinning-point /],
    ['--version', new RegExp(`^${version}\n$`)],
    ['--help', /resume[^]*verify/],
  ])('%s answers', async (word, answer) => {
    expect(await couplet.run(scratchFolder(), word)).toEqual({
      code: 0,
      stdout: expect.stringMatching(answer),
      stderr: '',
    });
  });
});

test('a package that is not built says what to do', () => {
  const root = scratchFolder();
  for (const name of ['bin', 'package.json']) cpSync(name, join(root, name), { recursive: true });
  const exit = spawnSync(process.execPath, [join(root, 'bin/couplet.js')], { encoding: 'utf8' });
  expect(exit).toMatchObject({ status: 1, stderr: expect.stringMatching(/npm run build/) });
});
