import { expect, test } from 'vitest';
import { exportFileName } from '../../electron/export-files';

test.each([
  ['Flag tip.y', 'Flag tip.y.csv'],
  ['tip.CSV', 'tip.csv'],
  ['../../up/and\\over', 'up and over.csv'],
  ['<img src=x>: "a"?\n', 'img src=x a.csv'],
  ['NUL', '_NUL.csv'],
  [' . ', 'Export.csv'],
  ['流'.repeat(200), `${'流'.repeat(55)}.csv`],
])('%j is saved as %j', (suggested, name) => {
  expect(exportFileName(suggested, 'csv')).toBe(name);
});
