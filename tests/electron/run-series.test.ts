import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { nextRunFolder, runSeries } from '../../electron/run-series';

function baseAmong(...names: string[]): string {
  const folder = mkdtempSync(join(tmpdir(), 'couplet-series-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  for (const name of names) {
    if (name.endsWith('.json')) writeFileSync(join(folder, name), '');
    else mkdirSync(join(folder, name));
  }
  return join(folder, 'flag');
}

test('the runs of a case are in order, and a new one follows the last', () => {
  const base = baseAmong('flag-10.results', 'flag-2.results', 'flagpole.results', 'flag-old.results');
  expect(runSeries(base).map(({ number }) => number)).toEqual([2, 10]);
  expect(nextRunFolder(base)).toBe(`${base}-11.results`);
});

test('a case does not take the folders of another whose name ends in a number', () => {
  const base = baseAmong('flag.results', 'flag-2.json', 'flag-2.results', 'flag-3.json');
  expect(runSeries(base)).toEqual([{ number: 1, path: `${base}.results` }]);
  expect(nextRunFolder(base)).toBe(`${base}-4.results`);
});
