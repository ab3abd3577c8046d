import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { parseCase } from '../../solver/case/load';
import { monitorColumns } from '../../solver/case/monitor-columns';
import { listExamples } from '../../solver/io/examples';
import { readReference } from '../../solver/io/reference';
import { readText, scratchFolder } from './scratch';

test('an example is a folder with a case, and perhaps a thumbnail', () => {
  const resources = scratchFolder();
  const path = (...names: string[]): string => join(resources, 'examples', ...names);
  for (const id of ['plain', 'drawn', 'empty']) mkdirSync(path(id), { recursive: true });
  writeFileSync(path('plain', 'case.json'), '{}');
  writeFileSync(path('drawn', 'case.json'), '{ "name": "Drawn", /* a comment */ "description": "Pretty.", }');
  writeFileSync(path('drawn', 'thumbnail.png'), '');
  expect(listExamples(resources)).toEqual([
    {
      id: 'drawn',
      name: 'Drawn',
      description: 'Pretty.',
      path: path('drawn', 'case.json'),
      thumbnail: path('drawn', 'thumbnail.png'),
    },
    { id: 'plain', name: 'plain', description: '', path: path('plain', 'case.json') },
  ]);
});

test.each(listExamples('resources').filter(readReference))(
  'the reference of $id judges what it monitors',
  (example) => {
    const quantities = readReference(example)?.quantities ?? [];
    const columns = monitorColumns(parseCase(readText(example.path)).model).map(({ name }) => name);
    expect(columns).toEqual(expect.arrayContaining(quantities.map(({ column }) => column)));
    expect(quantities.some(({ tolerance }) => tolerance !== undefined)).toBe(true);
  },
);
