import { expect, it } from 'vitest';
import { parseCase } from '../../solver/case/load';
import { addImport } from '../../solver/import/add';
import { fluid, on, rectangle } from '../support/solve';

const tank = () => ({
  version: 1,
  dimension: 2,
  materials: { oil: fluid(1, 1) },
  shapes: [rectangle('tank', [-1, -1], [2, 2], 'oil')],
  time: 'steady',
});
const bore = { name: 'circle1', depth: 1, shape: { type: 'circle', center: [2, 2], radius: 1 } };
const drawing = (points, ...inner) => ({
  kind: 'outlines',
  format: 'DXF',
  size: [4, 4],
  notes: [],
  outlines: [{ name: 'outline1', depth: 0, shape: { type: 'polygon', points } }, ...inner],
});
const square = [
  [0, 0],
  [4, 0],
  [4, 4],
  [0, 4],
];
const choices = { stem: 'my part.v2', unit: 'in', fill: 'hole' };
const modelOf = (document) => parseCase(JSON.stringify(document)).model;

it('scales outlines, and lets the fluid show through the openings of a hole', () => {
  const document = tank();
  addImport(document, drawing(square, bore), choices);
  const [, part, opening] = modelOf(document).shapes;
  expect(part).toMatchObject({
    name: 'my-part-v2',
    fill: 'hole',
    points: square.map((point) => point.map((x) => x * 0.0254)),
  });
  expect(opening).toMatchObject({ fill: 'oil', radius: 0.0254 });
});

it('asks for what the file does not say', () => {
  expect(() => addImport(tank(), drawing(square), { ...choices, unit: undefined })).toThrow(/^unit: .*4 by 4/);
  expect(() => addImport(tank(), { ...drawing(square), ofUnitChord: true }, choices)).toThrow(/^chord: /);
});

it('keeps conditions on their edges when a second import renumbers them, and tells of it', () => {
  const document = { ...tank(), conditions: [on('my-part-v2.edge3', 'slip'), on('my-part-v2:circle1', 'wall')] };
  addImport(document, drawing(square, bore), choices);
  const notes = addImport(
    document,
    drawing([
      [0, 0],
      [3, 0],
      [4, 1],
      [4, 4],
      [0, 4],
    ]),
    choices,
  ).join(' ');
  const { conditions, shapes } = modelOf(document);
  expect(conditions[0].on).toEqual(['my-part-v2.edge4']);
  expect(shapes.map(({ name }) => name)).toEqual(['tank', 'my-part-v2', 'my-part-v2:circle1']);
  expect(notes).toMatch(/edge3 is now on .*edge4.*no longer has "my-part-v2:circle1"/);
});

it('adds a table under a name that expressions can call, with the units of its header', () => {
  const document = {
    ...tank(),
    time: { end: 1, step: 0.1 },
    conditions: [on('tank.left', 'pressure', 'inlet_wave(t)')],
  };
  const columns = [{ title: 'n' }, { title: 't', unit: 'ms' }, { title: 'p', unit: 'kPa' }];
  const table = {
    kind: 'table',
    format: 'CSV',
    notes: [],
    columns,
    rows: [
      [1, 0, 0],
      [2, 500, 4],
    ],
  };
  expect(() => addImport(document, table, { stem: '2 inlet wave' })).toThrow(/^columns: /);
  addImport(document, table, { stem: '2 inlet wave', columns: [1, 2], repeat: true });
  expect(modelOf(document).conditions[0].value.at([0, 0], 0.625)).toBeCloseTo(1000, 9);
});

it('keeps a condition on its hole when a new one takes that name in the file', () => {
  const document = { ...tank(), conditions: [on('my-part-v2:circle1', 'slip')] };
  addImport(document, drawing(square, bore), choices);
  const added = { ...bore, shape: { type: 'circle', center: [0.5, 0.5], radius: 0.2 } };
  addImport(document, drawing(square, added, { ...bore, name: 'circle2' }), choices);
  const { shapes } = modelOf(document);
  expect(shapes).toHaveLength(4);
  expect(shapes.find(({ name }) => name === 'my-part-v2:circle1').radius).toBe(0.0254);
});
