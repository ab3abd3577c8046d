import { mkdirSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { parseCase } from '../../solver/case/load';
import { readSummary } from '../../solver/io/summary';
import { readText, scratchFolder } from '../io/scratch';
import { expectWithin } from '../support/convergence';
import { Installation } from './installation';

const couplet = new Installation();

/** A duct 40 by 10 of `rows` rows of squares, in Gmsh 2.2, with its inlet and outlet as groups 1 and 2. */
function duct(rows) {
  const columns = 4 * rows;
  const node = (i, j) => 1 + i + j * (columns + 1);
  const range = (count) => [...Array(count).keys()];
  const nodes = range(rows + 1).flatMap((j) =>
    range(columns + 1).map((i) => `${node(i, j)} ${(10 * i) / rows} ${(10 * j) / rows} 0`),
  );
  const elements = range(rows).flatMap((j) => [
    ...[0, columns].map((i, k) => `1 2 ${k + 1} 0 ${node(i, j)} ${node(i, j + 1)}`),
    ...range(columns).map((i) => `3 2 3 0 ${node(i, j)} ${node(i + 1, j)} ${node(i + 1, j + 1)} ${node(i, j + 1)}`),
  ]);
  const section = (name, lines) => `$${name}\n${lines.length}\n${lines.join('\n')}\n$End${name}\n`;
  const names = section('PhysicalNames', ['1 1 "inlet"', '1 2 "outlet"', '2 3 "duct"']);
  return `$MeshFormat\n2.2 0 8\n$EndMeshFormat\n${names}${section('Nodes', nodes)}${section(
    'Elements',
    elements.map((line, k) => `${k + 1} ${line}`),
  )}`;
}

const ductCase = {
  version: 1,
  dimension: 2,
  tables: { drive: { file: 'data/drive.csv' } },
  materials: { oil: { law: 'newtonian', density: 1, viscosity: 1 } },
  mesh: { file: 'data/duct.msh', unit: 'mm', regions: { duct: 'oil' } },
  conditions: [
    { on: ['inlet'], type: 'pressure', value: 'drive(t)' },
    { on: ['2'], type: 'pressure', value: 0 },
  ],
  time: { end: 1, step: 0.25 },
  monitors: [{ name: 'q', type: 'flow-rate', on: ['inlet'] }],
};
const poiseuille = (drop) => (drop * 0.01 ** 3) / (12 * 0.04);

function project(changes = {}) {
  const cwd = scratchFolder();
  mkdirSync(join(cwd, 'job/data'), { recursive: true });
  writeFileSync(join(cwd, 'job/data/duct.msh'), duct(2));
  writeFileSync(join(cwd, 'job/data/drive.csv'), 'Zeit (ms);Druck (kPa)\n0;0\n2000;0,2\n');
  writeFileSync(join(cwd, 'job/case.json'), `// Mine\n${JSON.stringify({ ...ductCase, ...changes }, null, 2)}`);
  return cwd;
}

test('a case solves on an imported mesh and table, and its results resume with neither', async () => {
  const cwd = project();
  expect((await couplet.run(cwd, 'run', 'job/case.json', '--out', 'out')).code).toBe(0);
  expectWithin(readSummary(join(cwd, 'out')).monitors.q.last, poiseuille(100), 1e-3);

  rmSync(join(cwd, 'job'), { recursive: true });
  renameSync(join(cwd, 'out'), join(cwd, 'moved'));
  expect((await couplet.run(cwd, 'resume', 'moved', '--set', 'time.end=1.5')).code).toBe(0);
  expectWithin(readSummary(join(cwd, 'moved')).monitors.q.last, poiseuille(150), 1e-3);
  expect((await couplet.run(cwd, 'run', 'moved/case.json', '--out', 'moved', '--overwrite')).code).toBe(0);
});

test.each([
  [{ mesh: { ...ductCase.mesh, file: 'gone.msh' } }, /mesh\.file.*gone\.msh.*does not exist/],
  [{ mesh: { ...ductCase.mesh, size: 1 } }, /mesh\.size.*used as it is/],
  [{ mesh: { ...ductCase.mesh, unit: 'kg' } }, /mesh\.unit.*not a unit of length/],
  [{ mesh: { ...ductCase.mesh, regions: { duct: 'oyl' } } }, /mesh\.regions\.duct.*Did you mean "oil"/],
  [{ conditions: [{ on: ['inlt'], type: 'wall' }] }, /conditions\[0\]\.on\[0\].*Did you mean "inlet"/],
  [{ tables: { drive: { file: 'data/drive.csv', columns: [1, 3] } } }, /tables\.drive\.columns.*Druck/],
  [{ tables: { drive: {} } }, /tables\.drive.*either/],
])('a fault in what a case imports is placed and explained (%#)', async (changes, message) => {
  const { code, stderr } = await couplet.run(project(changes), 'check', 'job/case.json');
  expect(stderr).toMatch(message);
  expect(code).toBe(2);
});

test('mesh counts a mesh file as the file has it', async () => {
  const { stdout } = await couplet.run(project(), 'mesh', 'job/data/duct.msh', '--json');
  expect(JSON.parse(stdout)).toMatchObject({
    nodes: 27,
    cells: 16,
    regions: { duct: 16 },
    boundaries: { inlet: 2, outlet: 2 },
  });
});

test('import asks for the unit, and a second import keeps the set-up', async () => {
  const cwd = project();
  writeFileSync(join(cwd, 'fine.msh'), duct(4));
  const unasked = await couplet.run(cwd, 'import', 'fine.msh', 'new.json', '--region', 'duct=water');
  expect(unasked).toMatchObject({ code: 2, stderr: expect.stringMatching(/--unit.*40 by 10/) });
  expect(
    (await couplet.run(cwd, 'import', 'fine.msh', 'new.json', '--region', 'duct=water', '--unit', 'mm')).code,
  ).toBe(0);
  expect(parseCase(readText(cwd, 'new.json')).model.materials.get('water').density).toBeCloseTo(998, 0);

  expect((await couplet.run(cwd, 'import', 'fine.msh', 'job/case.json')).code).toBe(0);
  const [comment, ...lines] = readText(cwd, 'job/case.json').split('\n');
  expect(comment).toBe('// Mine');
  expect(JSON.parse(lines.join('\n'))).toEqual({ ...ductCase, mesh: { ...ductCase.mesh, file: '../fine.msh' } });
});
