import { describe, expect, it } from 'vitest';
import type { Condition, Shape } from '../../solver/case/model';
import { estimateCellCount, generateMesh } from '../../solver/mesh/generate';
import type { Mesh } from '../../solver/mesh/mesh';
import { meshQuality } from '../../solver/mesh/quality';
import { circle, path, placed, polygon, rectangle, refusal, turekHron } from '../geometry/shapes';
import { areaOf, cellsOf, defectsOf, facetLength, facetNodes, facetsOf, nodeAt, pointsOn } from './inspect';
import { modelOf } from './models';

const tank = rectangle('tank', [0, 0], [1, 1]);
const cellsIn = (area: number, size: number): number => area / ((Math.sqrt(3) / 4) * size * size);
const lengthsOn = (mesh: Mesh, name: string): number[] => facetsOf(mesh, name).map((f) => facetLength(mesh, f));

function expectWithin(factor: number, value: number, expected: number): void {
  expect(value).toBeGreaterThan(expected / factor);
  expect(value).toBeLessThan(expected * factor);
}

describe('the flag behind a cylinder, with no sizes given', () => {
  const mesh = generateMesh(modelOf(turekHron));

  it('has a few thousand good cells', () => {
    expect(defectsOf(mesh)).toEqual([]);
    expectWithin(Math.SQRT2, mesh.cellRegions.length, 2828);
    expect(meshQuality(mesh).smallestAngle).toBeGreaterThan(28);
    expect(meshQuality(mesh).meanSmallestAngle).toBeGreaterThan(50);
    expect(Math.max(...lengthsOn(mesh, 'flag'))).toBeLessThan(0.02 / 2);
    expect(lengthsOn(mesh, 'channel.right').length).toBeGreaterThanOrEqual(6);
  });

  it('has the regions, areas and boundaries of the drawing', () => {
    expect(mesh.regions).toEqual([
      { name: 'channel', material: 'water' },
      { name: 'flag', material: 'rubber' },
    ]);
    const underPost = 0.01 * Math.sqrt(0.05 ** 2 - 0.01 ** 2) + 0.05 ** 2 * Math.asin(0.2);
    expect(areaOf(mesh, 'flag')).toBeCloseTo(0.4 * 0.02 - underPost, 8);
    expect(areaOf(mesh)).toBeCloseTo(2.5 * 0.41 - Math.PI * 0.05 ** 2, 7);
    expect(mesh.boundaries.map(({ name }) => name).join(' ')).toBe(
      'channel channel.bottom channel.right channel.top channel.left flag flag.bottom flag.right flag.top post',
    );
    expect(lengthsOn(mesh, 'flag.right').reduce((sum, length) => sum + length)).toBeCloseTo(2 * 0.02, 14);
    for (const [x, y] of pointsOn(mesh, 'post')) expect(Math.hypot(x - 0.2, y - 0.2)).toBeCloseTo(0.05, 15);
  });

  it('bends no edge but those of the post', () => {
    const post = new Set(facetsOf(mesh, 'post'));
    const bent = [...Array(3 * mesh.cellRegions.length).keys()].filter((facet) => {
      const [a, b, middle] = facetNodes(mesh, facet).map((node) => nodeAt(mesh, node));
      return Math.hypot(a[0] + b[0] - 2 * middle[0], a[1] + b[1] - 2 * middle[1]) > 1e-14;
    });
    expect(new Set(bent)).toEqual(post);
  });

  it('numbers neighbours near each other', () => {
    const spans = cellsOf(mesh).map((cell) => {
      const vertices = mesh.cells.subarray(6 * cell, 6 * cell + 3);
      return Math.max(...vertices) - Math.min(...vertices);
    });
    expect(spans.sort((a, b) => a - b)[spans.length >> 1]).toBeLessThan(Math.sqrt(mesh.vertexCount));
  });

  it.each([
    { scale: 1e-6, angle: 0, offset: [0, 0] },
    { scale: 1e3, angle: 0.7, offset: [1e5, -1e5] },
  ])('meshes alike at the scale $scale', (placement) => {
    const moved = generateMesh(modelOf(placed(turekHron, placement)));
    expect(defectsOf(moved)).toEqual([]);
    expectWithin(1.03, moved.cellRegions.length, mesh.cellRegions.length);
  });

  it('has four times the cells at half the scale', () => {
    const finer = generateMesh(modelOf(turekHron, { scale: 0.5 }));
    expectWithin(1.08, finer.cellRegions.length, 4 * mesh.cellRegions.length);
  });
});

describe('sizes', () => {
  it.each([0.125, 0.0625, 0.03])('give an even mesh of a rectangle at %f', (size) => {
    const mesh = generateMesh(modelOf([rectangle('plate', [0, 0], [2, 1])], { size }));
    expectWithin(1.08, mesh.cellRegions.length, cellsIn(2, size));
    const { smallestEdge, largestEdge, smallestAngle } = meshQuality(mesh);
    expect(smallestEdge).toBeGreaterThan(0.55 * size);
    expect(largestEdge).toBeLessThan(1.42 * size);
    expect(smallestAngle).toBeGreaterThan(35);
  });

  it('stay coarse when asked to, but for fair curves and angles', () => {
    const mesh = generateMesh(modelOf(turekHron, { size: 1 }));
    expect(mesh.cellRegions.length).toBeLessThan(400);
    expect(facetsOf(mesh, 'post').length).toBeGreaterThanOrEqual(12);
    expect(meshQuality(mesh).smallestAngle).toBeGreaterThan(20);
  });

  it('follow refinements on boundaries and in shapes, graded by growth', () => {
    const refine = [
      { on: ['tank.left'], in: [], size: 0.01 },
      { on: [], in: ['wake'], size: 0.02 },
    ];
    const shapes = [rectangle('tank', [0, 0], [3, 1]), rectangle('wake', [2, 0.3], [0.5, 0.4])];
    const mesh = generateMesh(modelOf(shapes, { size: 0.2, growth: 1.2, refine }));
    expect(facetsOf(mesh, 'tank.left')).toHaveLength(100);
    expectWithin(1.1, cellsOf(mesh, 'wake').length, cellsIn(0.2, 0.02));
    const floor = [...new Set(facetsOf(mesh, 'tank.bottom').flatMap((facet) => facetNodes(mesh, facet).slice(0, 2)))];
    const xs = floor.map((node) => nodeAt(mesh, node)[0]).sort((a, b) => a - b);
    expectWithin(1.02, ((xs[11] - xs[10]) / (xs[1] - xs[0])) ** 0.1, 1.2);
  });

  it('leave no cell alone in a right-angled corner', () => {
    const mesh = generateMesh(modelOf([tank], { size: 0.5 }));
    const walled = facetsOf(mesh, 'tank').map((facet) => Math.floor(facet / 3));
    expect(new Set(walled).size).toBe(walled.length);
  });

  it('are estimated, and refused, when far too small to mesh', () => {
    expectWithin(1.01, estimateCellCount(modelOf([tank], { size: 1e-9 })), cellsIn(1, 1e-9));
    // A layer along a wall of length L holds L / (size * slope) squares of the local size.
    const layered = modelOf([tank], { size: 0.1, refine: [{ on: ['tank.top'], in: [], size: 1e-9 }] });
    expectWithin(1.5, estimateCellCount(layered), cellsIn(1e-9 / Math.log(1.3), 1e-9));
    expect(refusal(() => generateMesh(layered)).path).toBe('mesh');
  });
});

describe('narrow places', () => {
  const disc = circle('disc', [0, 0], 1, 'water');
  it.each<[string, Shape[], number]>([
    ['a tangent hole', [tank, circle('c', [0.5, 0.2], 0.2)], 1 - Math.PI * 0.04],
    ['a hole tangent four times', [tank, circle('c', [0.5, 0.5], 0.5)], 1 - Math.PI / 4],
    ['a thin crescent', [disc, circle('c', [0.02, 0], 0.98)], Math.PI * (1 - 0.98 ** 2)],
    ['a hole that just misses a wall', [tank, circle('c', [0.5, 0.2 + 1e-7], 0.2)], 1 - Math.PI * 0.04],
    ['a hole that just cuts a wall', [tank, circle('c', [0.5, 0.2 - 1e-7], 0.2)], 1 - Math.PI * 0.04],
    ['a corner about a tolerance from a wall', [tank, rectangle('r', [5e-9, 1 - 3e-9], [0.4, 0.5], 'hole')], 1],
    ['a film between circles', [disc, circle('c', [0, 0], 1 - 1e-7, 'rubber')], Math.PI],
    [
      'holes that share a corner',
      [tank, rectangle('a', [0.2, 0.2], [0.3, 0.3], 'hole'), rectangle('b', [0.5, 0.5], [0.3, 0.3], 'hole')],
      0.82,
    ],
  ])('give valid cells at %s', (_, shapes, area) => {
    const mesh = generateMesh(modelOf(shapes, { size: 0.3 }));
    expect(defectsOf(mesh)).toEqual([]);
    expect(meshQuality(mesh).smallestJacobian).toBeGreaterThanOrEqual(0.2);
    expectWithin(1.001, areaOf(mesh), area);
  });

  it.each([8, 20.5, 23, 28])('lose little of the angle of a wedge of %f degrees', (degrees) => {
    const half = Math.tan((degrees * Math.PI) / 360);
    const mesh = generateMesh(
      modelOf(
        [
          polygon('wedge', [
            [0, 0],
            [1, -half],
            [1, half],
          ]),
        ],
        { size: 0.1 },
      ),
    );
    expect(meshQuality(mesh).smallestAngle).toBeGreaterThan(degrees > 20 ? 20 : 0.7 * degrees);
  });
});

describe('periodic boundaries', () => {
  const periodic = (...on: string[]): Condition[] => [
    { type: 'wall', on: [] },
    { type: 'periodic', on },
  ];

  function expectTranslates(mesh: Mesh, first: string, second: string, shift: number[]): void {
    const images = pointsOn(mesh, second);
    expect(images).toHaveLength(pointsOn(mesh, first).length);
    for (const [x, y] of pointsOn(mesh, first)) {
      expect(Math.min(...images.map(([u, v]) => Math.hypot(u - x - shift[0], v - y - shift[1])))).toBeLessThan(1e-13);
    }
    expect(defectsOf(mesh)).toEqual([]);
    expect(meshQuality(mesh).smallestAngle).toBeGreaterThan(20);
  }

  it.each([0, 0.4])('match in both directions round a lopsided drawing turned by %f', (angle) => {
    const drawn = [tank, circle('c', [0.15, 0.13], 0.1), rectangle('flap', [0, 0.6], [0.3, 0.02], 'rubber')];
    const conditions = periodic('tank.left', 'tank.right', 'tank.top', 'tank.bottom');
    const refine = [{ on: ['c'], in: [], size: 0.02 }];
    const shapes = placed(drawn, { scale: 1, angle, offset: [0, 0] });
    const mesh = generateMesh(modelOf(shapes, { size: 0.2, refine }, conditions));
    expectTranslates(mesh, 'tank.left', 'tank.right', [Math.cos(angle), Math.sin(angle)]);
    expectTranslates(mesh, 'tank.bottom', 'tank.top', [-Math.sin(angle), Math.cos(angle)]);
  });

  const passage = (bulge: number): Shape =>
    path(
      'passage',
      [0, 0],
      [
        { type: 'arc', through: [0.2, 0.5], to: [0, 1] },
        { type: 'line', to: [1, 1] },
        { type: 'arc', through: [1 + bulge, 0.5], to: [1, 0] },
      ],
    );

  it('match along curves', () => {
    const model = modelOf(
      [passage(0.2), circle('c', [0.35, 0.4], 0.1)],
      {},
      periodic('passage.edge1', 'passage.edge3'),
    );
    expectTranslates(generateMesh(model), 'passage.edge1', 'passage.edge3', [1, 0]);
  });

  it.each<[string, Shape[], string[]]>([
    ['at right angles', [tank], ['tank.left', 'tank.top']],
    ['the same', [tank], ['tank.left', 'tank.left']],
    ['unpaired', [tank], ['tank.left']],
    ['cut on one side', [tank, circle('c', [0, 0.5], 0.1)], ['tank.left', 'tank.right']],
    ['hidden', [tank, rectangle('r', [-1, -1], [1.5, 3], 'hole')], ['tank.left', 'tank.right']],
    ['curved differently', [passage(0.21)], ['passage.edge1', 'passage.edge3']],
  ])('are refused when %s', (_, shapes, on) => {
    expect(refusal(() => generateMesh(modelOf(shapes, {}, periodic(...on)))).path).toBe('conditions[1].on');
  });
});
