import { spawnSync } from 'node:child_process';
import { mkdirSync, readdirSync, utimesSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { writeFileAtomically } from '../../solver/io/atomic-file';
import { decodeCheckpoint, encodeCheckpoint } from '../../solver/io/checkpoint-format';
import { tryLock, unlock } from '../../solver/io/lock';
import { appendTableRows, writeTableFile } from '../../solver/io/table-file';
import { freshFolder } from '../../solver/io/run-folder';
import { readSummary, writeSummary } from '../../solver/io/summary';
import { readMonitors, readText, scratchFolder } from './scratch';

test('a file that cannot be replaced leaves no temporary one', () => {
  const folder = scratchFolder();
  mkdirSync(join(folder, 'taken'));
  expect(() => writeFileAtomically(join(folder, 'taken'), 'text')).toThrow();
  expect(readdirSync(folder)).toEqual(['taken']);
});

test('fresh folders are numbered from 2', () => {
  const folder = scratchFolder();
  for (let count = 0; count < 3; count++) mkdirSync(freshFolder(join(folder, 'flag')));
  expect(readdirSync(folder).sort()).toEqual(['flag-2.results', 'flag-3.results', 'flag.results']);
});

test('monitors keep every digit, and their names stay text', () => {
  const folder = scratchFolder();
  const rows = [
    [0, 1 / 3, -5e-324, 1e300, 0.1 + 0.2, Math.PI],
    [1e-9, 1, 2, 3, 4, 5],
  ];
  writeTableFile(join(folder, 'monitors.csv'), ['=1+1', '@sum', '-x', 'a,"b"\nc', 'Kräfte'], [rows[0]]);
  appendTableRows(join(folder, 'monitors.csv'), [rows[1]]);
  expect(readMonitors(folder)).toEqual({ header: ['time', "'=1+1", "'@sum", "'-x", 'a,"b"\nc', 'Kräfte'], rows });
});

describe('a checkpoint', () => {
  const content = {
    name: 'naïve',
    flags: Uint8Array.of(1, 2, 3),
    nested: [{ values: Float64Array.of(7, -0, NaN, Infinity, 1 / 3).subarray(1), none: new Int32Array() }],
  };
  const file = Buffer.from(encodeCheckpoint(content));

  test('gives back its arrays bit for bit', () => {
    expect(decodeCheckpoint(file)).toEqual({ content });
  });

  test('is known to be damaged if any byte is changed, or if it is cut anywhere', () => {
    for (let index = 0; index < file.length; index++) {
      const changed = Buffer.from(file.map((byte, place) => (place === index ? byte ^ 16 : byte)));
      expect(decodeCheckpoint(changed)).toEqual({ fault: 'damaged' });
      expect(decodeCheckpoint(file.subarray(0, index))).toEqual({ fault: 'damaged' });
    }
  });
});

describe('the lock', () => {
  function lockedFolder(changes: object = {}): string {
    const folder = scratchFolder();
    tryLock(folder);
    const holder = { ...JSON.parse(readText(folder, 'couplet.lock')), ...changes };
    writeFileSync(join(folder, 'couplet.lock'), JSON.stringify(holder));
    return folder;
  }

  test('holds until it is released', () => {
    const folder = lockedFolder();
    expect(tryLock(folder)).toBe(false);
    unlock(folder);
    expect(tryLock(folder)).toBe(true);
  });

  test('of a process that has ended is stale', () => {
    expect(tryLock(lockedFolder({ pid: spawnSync(process.execPath, ['--version']).pid }))).toBe(true);
  });

  test.runIf(process.platform === 'linux')('is stale if its number now belongs to another process', () => {
    expect(tryLock(lockedFolder({ birth: '0' }))).toBe(true);
  });

  test('of another machine holds until the folder has long been still', () => {
    const folder = lockedFolder({ host: 'another machine' });
    expect(tryLock(folder)).toBe(false);
    utimesSync(folder, 0, 0);
    expect(tryLock(folder)).toBe(true);
  });

  test('tells a run in progress from one that was killed', () => {
    const folder = lockedFolder();
    const counts = { time: 1, steps: 1, cells: 1, unknowns: 1, wallSeconds: 1 };
    writeSummary(folder, { version: 1, status: 'running', ...counts, warnings: [], monitors: {} });
    expect(readSummary(folder).status).toBe('running');
    unlock(folder);
    expect(readSummary(folder).status).toBe('stopped');
  });
});
