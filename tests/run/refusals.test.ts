import { existsSync, mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { describe, expect, test, vi } from 'vitest';
import { parseCase } from '../../solver/case/load';
import { InputError } from '../../solver/case/problem';
import { checkMemory } from '../../solver/run/memory';
import { checkCase } from '../../solver/run/prepare';
import { resumeRun, runCase } from '../../solver/run/run-case';
import { contents, results, scratchFolder } from '../io/scratch';
import { fakeCase } from './fake-method';
import { newFolder, run } from './harness';

vi.mock('../../solver/methods/registry', () => import('./fake-method'));

const text = fakeCase();

test.each([
  ['a fault in the case', fakeCase({}, { time: { end: -1, step: 0.1 } }), /^time\.end \(line \d+\)/],
  ["the method's refusal", fakeCase({ refuses: 'case' }), /^monitors\[0\]\.at \(line \d+\)/],
  ['what only the mesh reveals', fakeCase({ refuses: 'mesh' }), /^monitors\[0\]\.at \(line \d+\)/],
  ['a mesh too large', fakeCase({}, { mesh: { size: 1e-5 } }), /cells.*need about [\d,]+ GB/],
])('check and run both refuse %s, before anything is written', async (_, bad, message) => {
  const folder = newFolder();
  expect(() => checkCase(bad)).toThrow(message);
  await expect(runCase({ text: bad, folder })).rejects.toThrow(InputError);
  expect(existsSync(folder)).toBe(false);
});

test.each([
  ['size', { size: 1e-5 }, /size of ([\d.e-]+) m/],
  ['scale', { size: 0.5, refine: [{ in: ['block'], size: 1e-5 }] }, /mesh.scale = ([\d.e+]+) or/],
])('the %s suggested for a mesh too large fits, and half of it does not', (key, mesh, suggestion) => {
  const attempt = (...overrides: string[]): string => {
    try {
      checkMemory(parseCase(fakeCase({}, { mesh }), overrides).model);
      return 'fits';
    } catch (error) {
      return String(error);
    }
  };
  const value = Number(suggestion.exec(attempt())?.[1]);
  expect(attempt(`mesh.${key}=${value}`)).toBe('fits');
  expect(attempt(`mesh.${key}=${value / 2}`)).toMatch(/memory/);
});

describe('the folder', () => {
  test("of another run is replaced only when asked, and the user's files in it never", async () => {
    const { folder } = await run(text);
    const own = { 'notes.txt': 'mine', [join('frames', 'sketch.vtu')]: 'mine too' };
    for (const [name, content] of Object.entries(own)) writeFileSync(join(folder, name), content);
    const [before, shorter] = [contents(folder), fakeCase({}, { time: { end: 0.2, step: 0.1 } })];
    await expect(runCase({ text: shorter, folder })).rejects.toThrow(/already holds results/);
    await expect(runCase({ text: fakeCase({ refuses: 'mesh' }), folder, overwrite: true })).rejects.toThrow(/refuses/);
    expect(contents(folder)).toEqual(before);
    await runCase({ text: shorter, folder, overwrite: true });
    expect(results(folder)).toEqual({ ...results((await run(shorter)).folder), ...own });
  });

  test.each(['case.json', 'summary.json', 'monitors.csv', 'frames', 'frames/frame-000000.vtu'])(
    "is refused if the user's own %s is in it",
    async (name) => {
      const folder = scratchFolder();
      mkdirSync(dirname(join(folder, name)), { recursive: true });
      writeFileSync(join(folder, name), '{}');
      await expect(runCase({ text, folder, overwrite: true })).rejects.toThrow(/not part of a run/);
      expect(Object.values(contents(folder))).toEqual(['{}']);
    },
  );

  test('may exist already, but may not be a file or lie below one', async () => {
    const folder = scratchFolder();
    expect((await runCase({ text, folder })).status).toBe('finished');
    await expect(runCase({ text, folder: join(folder, 'case.json') })).rejects.toThrow(/is a file/);
    await expect(runCase({ text, folder: join(folder, 'case.json', 'out') })).rejects.toThrow(InputError);
  });

  test('holds one run at a time', async () => {
    const folder = newFolder();
    const intruders: Promise<unknown>[] = [];
    const summary = await runCase(
      { text, folder },
      {
        onEvent(event) {
          if (event.type !== 'started') return;
          intruders.push(runCase({ text, folder, overwrite: true }).catch(String), resumeRun({ folder }).catch(String));
        },
      },
    );
    expect(await Promise.all(intruders)).toEqual(Array(2).fill(expect.stringMatching(/Another run is using/)));
    expect(summary.status).toBe('finished');
  });
});
