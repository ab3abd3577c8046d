import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import type { Condition, MeshSettings } from '../../solver/case/model';
import { InputError } from '../../solver/case/problem';
import { estimateCellCount, generateMesh, type MeshModel } from '../../solver/mesh/generate';
import type { Mesh } from '../../solver/mesh/mesh';
import { meshQuality } from '../../solver/mesh/quality';
import { drawings, placements } from '../geometry/random-drawings';
import { circle, placed, polygon, rectangle, refusal, turekHron } from '../geometry/shapes';
import { areaOf, cellsOf, defectsOf, facetLength, facetNodes, facetsOf, nodeAt, pointsOn } from './inspect';
import { modelOf } from './models';
import { disagreements } from './properties';

type Layers = MeshSettings['layers'][number];

const rows = (on: string[], count: number, first?: number, growth = 1.3): Layers => ({ on, count, first, growth });
const box = rectangle('box', [0, 0], [2, 1]);
const floor = rows(['box.bottom'], 3, 0.01, 2);
const periodic: Condition[] = [{ type: 'periodic', on: ['box.left', 'box.right'] }];

function soundMesh(model: MeshModel): Mesh {
  const mesh = generateMesh(model);
  expect(defectsOf(mesh)).toEqual([]);
  expect(meshQuality(mesh).smallestJacobian).toBeGreaterThanOrEqual(0.2);
  return mesh;
}

const verticesOf = (mesh: Mesh): number[][] => Array.from({ length: mesh.vertexCount }, (_, k) => nodeAt(mesh, k));

/** The distinct values under a limit, rounded and in order. */
const levelsOf = (values: number[], limit: number): number[] =>
  [...new Set(values.filter((value) => value < limit).map((value) => Math.abs(+value.toFixed(7))))].sort(
    (a, b) => a - b,
  );

/** How far the third vertex of each cell on a straight boundary of water stands from it. */
const firstRowOn = (mesh: Mesh, name: string): number[] =>
  facetsOf(mesh, name)
    .filter((facet) => mesh.regions[mesh.cellRegions[Math.floor(facet / 3)]].material === 'water')
    .map((facet) => {
      const [a, b] = facetNodes(mesh, facet).map((node) => nodeAt(mesh, node));
      const c = nodeAt(mesh, mesh.cells[6 * Math.floor(facet / 3) + ((facet + 2) % 3)]);
      return ((b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0])) / facetLength(mesh, facet);
    });

describe('rows', () => {
  it.each([
    ['from end to end', [box], []],
    ['between periodic edges', [box], periodic],
    ['through another region of the fluid', [box, rectangle('wake', [0.5, 0], [0.6, 0.5])], []],
  ])('grow as asked, times the scale, %s', (_, shapes, conditions) => {
    const mesh = soundMesh(modelOf(shapes, { size: 0.4, scale: 0.5, layers: [floor] }, conditions));
    const heights = verticesOf(mesh).map(([, y]) => y);
    expect(levelsOf(heights, 0.05)).toEqual([0, 0.005, 0.015, 0.035]);
    expect(heights.filter((y) => y < 0.05)).toHaveLength(4 * (facetsOf(mesh, 'box.bottom').length + 1));
    const [left, right] = ['box.left', 'box.right'].map((name) => pointsOn(mesh, name).map(([, y]) => y));
    expect(levelsOf(left, 0.04)).toEqual([0, 0.0025, 0.005, 0.01, 0.015, 0.025, 0.035]);
    expect(levelsOf(left, 2)).toEqual(levelsOf(right, 2));
    expect(areaOf(mesh)).toBeCloseTo(2, 12);
  });

  it('taper out before a periodic edge whose twin has none', () => {
    const shapes = [box, rectangle('patch', [0, 0], [1, 0.5])];
    const mesh = soundMesh(modelOf(shapes, { size: 0.1, layers: [rows(['patch.bottom'], 3, 0.005)] }, periodic));
    const [left, right] = ['box.left', 'box.right'].map((name) => pointsOn(mesh, name).map(([, y]) => y));
    expect(levelsOf(left, 2)).toEqual(levelsOf(right, 2));
    expect(Math.max(...firstRowOn(mesh, 'patch.bottom'))).toBeCloseTo(0.005, 12);
  });

  it('are circles round a circle, however thin', () => {
    const layers = [rows(['post'], 3, 1e-5, 2)];
    const mesh = soundMesh(modelOf([box, circle('post', [1, 0.5], 0.2)], { size: 0.2, layers }));
    const heights = [...new Set(mesh.cells)]
      .map((k) => nodeAt(mesh, k))
      .map(([x, y]) => Math.hypot(x - 1, y - 0.5) - 0.2);
    expect(levelsOf(heights, 0.01)).toEqual([0, 0.5e-5, 1e-5, 2e-5, 3e-5, 5e-5, 7e-5]);
    expect(meshQuality(mesh).stretchedCells).toBe(6 * facetsOf(mesh, 'post').length);
    expect(meshQuality(mesh).smallestAngle).toBeGreaterThan(20);
  });

  it.each([
    ['a flag', turekHron, ['flag', 'post'], 'flag', 0.0005],
    [
      'a sharp edge',
      [
        box,
        polygon(
          'blade',
          [
            [0.5, 0.45],
            [1.5, 0.5],
            [0.5, 0.55],
          ],
          'hole',
        ),
      ],
      ['blade'],
      'blade',
      0.002,
    ],
    ['a cavity, deeper than its cells', [box], ['box'], 'box', 0.025],
  ])('keep their thickness at the corners of %s', (_, shapes, on, straight, first) => {
    const model = modelOf(shapes, { size: 0.08, layers: [rows(on, 4, first)] });
    const mesh = soundMesh(model);
    for (const height of firstRowOn(mesh, straight)) expect(height / first).toBeCloseTo(1, 6);
    expect(Math.abs(estimateCellCount(model) / mesh.cellRegions.length - 1)).toBeLessThan(0.25);
  });

  it('blend into the cells beyond when no thickness is given', () => {
    const mesh = soundMesh(modelOf([box], { size: 0.1, layers: [rows(['box.bottom'], 5)] }));
    const levels = levelsOf(
      verticesOf(mesh).map(([, y]) => y),
      1,
    );
    const beyondOverLast = (Math.sqrt(0.75) * 0.1) / (levels[5] - levels[4]);
    expect((levels[5] - levels[4]) / levels[1]).toBeCloseTo(1.3 ** 4, 3);
    expect(beyondOverLast).toBeGreaterThan(1);
    expect(beyondOverLast).toBeLessThan(2);
  });

  it.each([0.01, 0])('thin out in a gap of %f, and only there', (gap) => {
    const shapes = [box, circle('post', [1, 0.2 + gap], 0.2)];
    const mesh = soundMesh(modelOf(shapes, { size: 0.1, layers: [rows(['post', 'box.bottom'], 4, 0.005)] }));
    const heights = firstRowOn(mesh, 'box.bottom');
    expect(Math.min(...heights)).toBeLessThan(0.001);
    expect(heights.filter((height) => Math.abs(height - 0.005) < 1e-9).length).toBeGreaterThanOrEqual(14);
    expect(areaOf(mesh)).toBeCloseTo(2 - 0.04 * Math.PI, 4);
  });
});

it.each([
  ['no room', rows(['box.top'], 4, 0.1), /0\.619 m thick in all.*"box.top" has room for only 0\.4 m/],
  ['no fluid', rows(['flap.bottom'], 4), /"flap.bottom" touches no fluid/],
  ['no length', rows(['flap.top'], 4), /"flap.top" has too few edges/],
  ['no thickness', rows(['box.top'], 4, 1e-12), /too thin/],
])('refuses layers with %s', (_, entry, cause) => {
  const shapes = [box, rectangle('flap', [1, 0], [0.02, 0.1], 'rubber')];
  const layers = [rows(['box.bottom'], 2, 0.001), entry];
  const problem = refusal(() => generateMesh(modelOf(shapes, { size: 0.2, layers })));
  expect(problem).toMatchObject({ path: 'mesh.layers[1]', cause: expect.stringMatching(cause) });
});

const numRuns = Number(process.env.COUPLET_MESH_RUNS ?? 8);

it.each([0.1, 0.001])('keeps random drawings on a grid of %f true, with rows on any of their boundaries', (step) => {
  const wishes = fc.record({
    count: fc.integer({ min: 1, max: 6 }),
    first: fc.constantFrom(undefined, 1e-4, 3e-3),
    choice: fc.array(fc.nat(), { minLength: 1, maxLength: 5 }),
  });
  let meshed = 0;
  const property = fc.property(drawings(step), placements, wishes, (known, placement, { count, first, choice }) => {
    const shapes = placed(
      known.map(({ shape }) => shape),
      placement,
    );
    const size = 0.25 * placement.scale;
    const plain = generateMesh(modelOf(shapes, { size }));
    const wetted = plain.boundaries.map(({ name }) => name).filter((name) => firstRowOn(plain, name).length > 0);
    fc.pre(wetted.length > 0);
    const on = choice.map((k) => wetted[k % wetted.length]);
    const model = modelOf(shapes, { size, layers: [rows(on, count, first && first * placement.scale)] });
    try {
      const mesh = soundMesh(model);
      expect(disagreements(known, placement, mesh, 1)).toEqual([]);
      expect(mesh.boundaries.map(({ name }) => name)).toEqual(plain.boundaries.map(({ name }) => name));
      if (first) {
        const thinnest = Math.min(...on.flatMap((name) => firstRowOn(mesh, name)));
        expect(thinnest).toBeLessThan(1.1 * first * placement.scale);
      }
      if (cellsOf(mesh).length < 500) expect(generateMesh(model)).toEqual(mesh);
      meshed++;
    } catch (error) {
      if (!(error instanceof InputError && /has room for only|too few edges/.test(error.message))) throw error;
    }
  });
  fc.assert(property, { seed: 5, numRuns, endOnFailure: true });
  expect(meshed).toBeGreaterThan(numRuns / 2);
});
