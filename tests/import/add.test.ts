import { expect, it } from 'vitest';
import { parseCase } from '../../solver/case/load';
import { addImport, previousChoices } from '../../solver/import/add';
import { readAirfoil } from '../../solver/import/airfoil';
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
const add = (document, imported, chosen) => {
  // A case is not valid while it refers to what is yet to be imported.
  const { shapes } = modelOf({ ...document, conditions: [] });
  return addImport(document, imported, chosen, shapes);
};
const offered = (document, imported, stem) => previousChoices(parseCase(JSON.stringify(document)), imported, { stem });

it('scales outlines, and lets the fluid show through the openings of a hole', () => {
  const document = tank();
  add(document, drawing(square, bore), choices);
  const [, part, opening] = modelOf(document).shapes;
  expect(part).toMatchObject({
    name: 'my-part-v2',
    fill: 'hole',
    points: square.map((point) => point.map((x) => x * 0.0254)),
  });
  expect(opening).toMatchObject({ fill: 'oil', radius: 0.0254 });
});

it('asks for what the file does not say', () => {
  expect(() => add(tank(), drawing(square), { ...choices, unit: undefined })).toThrow(/^unit: .*4 by 4/);
  expect(() => add(tank(), { ...drawing(square), ofUnitChord: true }, choices)).toThrow(/^chord: /);
});

it('keeps conditions on their edges when a second import renumbers them, and tells of it', () => {
  const document = { ...tank(), conditions: [on('my-part-v2.edge3', 'slip'), on('my-part-v2:circle1', 'wall')] };
  add(document, drawing(square, bore), choices);
  const notes = add(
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
  expect(() => add(document, table, { stem: '2 inlet wave' })).toThrow(/^columns: /);
  add(document, table, { stem: '2 inlet wave', columns: [1, 2], repeat: true });
  expect(modelOf(document).conditions[0].value.at([0, 0], 0.625)).toBeCloseTo(1000, 9);
});

it('keeps a condition on its hole when a new one takes that name in the file', () => {
  const document = { ...tank(), conditions: [on('my-part-v2:circle1', 'slip')] };
  add(document, drawing(square, bore), choices);
  const added = { ...bore, shape: { type: 'circle', center: [0.5, 0.5], radius: 0.2 } };
  add(document, drawing(square, added, { ...bore, name: 'circle2' }), choices);
  const { shapes } = modelOf(document);
  expect(shapes).toHaveLength(4);
  expect(shapes.find(({ name }) => name === 'my-part-v2:circle1').radius).toBe(0.0254);
});

it('replaces the rows of a chosen table, whatever the file is called', () => {
  const document = { ...tank(), tables: { q: { points: square.slice(0, 2), valueUnit: 'kPa', repeat: true } } };
  const rows = [
    [0, 1],
    [2, 3],
  ];
  add(document, { kind: 'table', columns: [{}, {}], rows }, { stem: 'pulse', table: 'q' });
  expect(document.tables).toEqual({ q: { points: rows, valueUnit: 'kPa', repeat: true } });
});

it('keeps the nose of an airfoil where it was put, and offers its chord', () => {
  const lines = Array.from({ length: 41 }, (_, k) => {
    const angle = (Math.PI * k) / 20;
    return `${((1 + Math.cos(angle)) / 2).toFixed(5)} ${(0.1 * Math.sin(angle) * Math.sin(angle / 2)).toFixed(5)}\n`;
  });
  const wing = readAirfoil(new TextEncoder().encode(`A wing\n${lines.join('')}`));
  const document = { ...tank(), display: { lengthUnit: 'mm' } };
  add(document, wing, { stem: 'wing', fill: 'hole', chord: '150 mm', position: ['30 mm', '-2 cm'] });
  document.shapes[1].rotation = '-5 deg';
  expect(offered(document, wing, 'wing')).toEqual({ fill: 'hole', chord: '150 mm' });

  const notes = add(document, wing, { stem: 'wing', fill: 'hole', chord: '200 mm' });
  const { start, segments, pivot } = modelOf(document).shapes[1];
  expect([start[0], segments[0].to]).toEqual([0.23, [0.03, -0.02]]);
  expect(pivot[0]).toBeCloseTo(0.105, 4);
  expect(notes).toContain('Its nose stays at (0.03, -0.02) m.');
  expect(() => add(document, wing, { stem: 'wing', fill: 'hole', chord: '1', position: ['2 kg'] })).toThrow(
    /^position/,
  );
});

it.each([
  ['apart', 20, 5, 20],
  ['a little, at the same size', 1, 4, 1],
  ['not at all', 0, 5, 0],
])('keeps the corner and unit of a drawing that was moved %s', (_, shift, side, corner) => {
  const document = { ...tank(), parameters: { shift: `${shift} in` } };
  add(document, drawing(square), choices);
  document.shapes[1].points = square.map(([x, y]) => [`${x} in + shift`, `${y} in`]);
  const next = {
    ...drawing(
      square.map((point) => point.map((x) => (x * side) / 4)),
      bore,
    ),
    size: [side, side],
  };
  expect(offered(document, next, choices.stem).unit).toBe('in');

  const notes = add(document, next, choices).join(' ');
  const [, part, opening] = modelOf(document).shapes;
  expect(part.points[0][0]).toBeCloseTo(corner * 0.0254, 12);
  expect(opening.center[0]).toBeCloseTo((corner + 2) * 0.0254, 12);
  expect(opening.radius).toBe(0.0254);
  expect(notes.includes('corner stays')).toBe(shift > 0);
});
