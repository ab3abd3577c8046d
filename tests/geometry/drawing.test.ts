import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import type { Shape } from '../../solver/case/model';
import { paintShapes, shapeAt, visibleOutlines } from '../../solver/geometry/drawing';
import { boxCentre } from '../../solver/geometry/point';
import { gentlePieces, sweptArea } from '../../solver/geometry/stretch';
import { drawings, placements, topmost, unplace } from './random-drawings';
import { circle, ellipse, path, placed, polygon, rectangle, refusal, turekHron } from './shapes';

function visibleAreas(shapes: Shape[]): number[] {
  const { edges, loops } = paintShapes(shapes);
  return shapes.map((_, shape) =>
    edges.reduce((sum, edge) => {
      const sign = Number(edge.left === shape) - Number(edge.right === shape);
      return sum + sign * sweptArea(gentlePieces(edge), boxCentre(loops[0].box));
    }, 0),
  );
}

const namesOf = (shapes: Shape[]): string[] =>
  visibleOutlines(paintShapes(shapes))
    .map(({ names }) => names.join(' '))
    .sort();

const tank = rectangle('tank', [0, 0], [1, 1]);

describe('painting', () => {
  it('names the arc between the flag and the post after the post alone', () => {
    const outlines = visibleOutlines(paintShapes(turekHron));
    const root = outlines.filter(({ left, right }) => left === 2 && right === 1);
    expect(root.map(({ names }) => names)).toEqual([['post']]);
    expect(root[0].points[0]).toBeCloseTo(0.2 + Math.sqrt(0.05 ** 2 - 0.01 ** 2), 14);
    expect(outlines.flatMap(({ names }) => names)).not.toContain('flag.left');
  });

  it('gives a shared edge the names of both shapes, across a rounding error', () => {
    const shapes = [rectangle('a', [0.1, 0], [0.2, 1]), rectangle('b', [0.3, 0], [1, 1])];
    expect(namesOf(shapes)).toContain('a a.right b b.left');
    expect(namesOf(shapes)).toHaveLength(7);
  });

  it('drops the name of an outline that is buried under a later shape', () => {
    const names = namesOf([rectangle('old', [0.2, 0.2], [0.5, 0.5]), tank, rectangle('new', [0.2, 0.2], [0.5, 0.5])]);
    expect(names.join()).not.toContain('old');
  });

  it('numbers edges from the first point, with the closing edge last', () => {
    const shape = path(
      'p',
      [0, 0],
      [
        { type: 'line', to: [0, 1] },
        { type: 'arc', through: [0.5, 1.5], to: [1, 1] },
      ],
    );
    const starts = visibleOutlines(paintShapes([shape])).map(({ names, points }) => [names[1], points[0], points[1]]);
    expect(starts).toEqual([
      ['p.edge1', 0, 0],
      ['p.edge2', 0, 1],
      ['p.edge3', 1, 1],
    ]);
    expect(visibleAreas([shape])[0]).toBeCloseTo(0.5 + Math.PI / 8, 9);
  });

  it('merges equal circles whose seams differ into one edge', () => {
    const turned = ellipse('b', [0, 0], [1, 1], 'water', 0.7);
    expect(namesOf([circle('a', [0, 0], 1, 'rubber'), turned])).toEqual(['a b']);
  });

  it.each([0, 1e-13, -1e-13])('makes one vertex of a tangency that is off by %f', (miss) => {
    const shapes = placed([tank, circle('c', [0.5, 0.2 + miss], 0.2)], { scale: 1, angle: 0.3, offset: [0, 0] });
    expect(namesOf(shapes).filter((names) => names === 'c' || names.includes('bottom'))).toEqual([
      'c',
      'tank tank.bottom',
      'tank tank.bottom',
    ]);
  });

  it('leaves the closed-form areas of overlapping circles and ellipses', () => {
    const lens = (2 * Math.PI) / 3 - Math.sqrt(3) / 2;
    expect(visibleAreas([circle('a', [0, 0], 1, 'water'), circle('b', [1, 0], 1)])[0]).toBeCloseTo(Math.PI - lens, 9);
    const crossed = [ellipse('a', [0, 0], [2, 1]), ellipse('b', [0, 0], [2, 1], 'hole', Math.PI / 2)];
    expect(visibleAreas(crossed)[0]).toBeCloseTo(2 * Math.PI - 8 * Math.atan(0.5), 8);
  });

  it('turns a shape about the centre of its true bounding box', () => {
    const dome = path('dome', [-1, 0], [{ type: 'arc', through: [0.6, 0.8], to: [1, 0] }]);
    const [{ points }] = visibleOutlines(paintShapes([{ ...dome, rotation: Math.PI }]));
    expect(points[0]).toBeCloseTo(1, 12);
    expect(points[1]).toBeCloseTo(1, 12);
  });

  it('closes a spline smoothly, so that it nears a circle at fourth order', () => {
    const error = (count: number): number => {
      const points = Array.from({ length: count }, (_, i) => [
        Math.cos((2 * Math.PI * i) / count),
        Math.sin((2 * Math.PI * i) / count),
      ]);
      const loop = path('loop', points[0], [{ type: 'spline', through: points.slice(1), to: points[0] }]);
      return Math.abs(visibleAreas([loop])[0] - Math.PI);
    };
    expect(Math.log2(error(12) / error(24))).toBeCloseTo(4, 0);
  });

  it('draws a spline through evenly spaced points on a line as that line', () => {
    const shape = path(
      'p',
      [0, 0],
      [
        { type: 'spline', through: [[0.3, 0]], to: [1, 0] },
        { type: 'line', to: [0, 1] },
      ],
    );
    expect(namesOf([tank, shape])).toContain('tank tank.bottom p p.edge1');
  });

  it('agrees with closed forms on which shape shows beside each edge', () => {
    const property = fc.property(drawings(0.1), placements, (known, placement) => {
      const drawing = paintShapes(
        placed(
          known.map(({ shape }) => shape),
          placement,
        ),
      );
      for (const { curve, from, to, left, right } of drawing.edges) {
        const [{ x, y }, velocity] = [curve.at((from + to) / 2), curve.velocity((from + to) / 2)];
        const step = (1e-9 * placement.scale) / Math.hypot(velocity.x, velocity.y);
        const sides = [step, -step].map((s) => [x - s * velocity.y, y + s * velocity.x]);
        expect(sides.map((point) => topmost(known, ...unplace(placement, point)))).toEqual([left, right]);
        expect(sides.map((point) => shapeAt(drawing, point))).toEqual([left, right]);
      }
    });
    fc.assert(property, { seed: 1, numRuns: 100 });
  });
});

describe('a bad drawing', () => {
  // prettier-ignore
  const cases: [string, Shape, string, RegExp][] = [
    ['a bow tie', polygon('p', [[0, 0], [2, 2], [2, 0], [0, 1]]), 'points', /crosses/],
    ['a spike', polygon('p', [[0, 0], [2, 0], [1, 0], [1, 1]]), 'points', /touches/],
    ['points in line', polygon('p', [[0, 0], [1, 1], [2, 2]]), 'points', /touches/],
    ['two points', polygon('p', [[0, 0], [1, 1]]), 'points', /no area/],
    ['a repeated point', polygon('p', [[0, 0], [1, 0], [1, 0], [1, 1]]), 'points', /twice/],
    ['a flat rectangle', rectangle('r', [0, 0], [1, 0]), 'size', /no area/],
    ['a speck', circle('c', [0.5, 0.5], 1e-12), 'radius', /too little/],
    ['an overflow', circle('c', [0, 0], 1e200), 'radius', /too large/],
    ['one line', path('p', [0, 0], [{ type: 'line', to: [1, 1] }]), 'segments', /touches/],
    ['an impossible arc', path('p', [0, 0], [{ type: 'arc', through: [2, 0], to: [1, 0] }]), 'segments[0]', /No arc/],
    ['a spline that turns back', path('p', [0, 0], [{ type: 'spline', through: [[2, 0]], to: [1, 0] }]), 'segments[0]', /doubles back/],
    ['a knot', path('p', [0, 0], [{ type: 'spline', through: [[3, 2], [2, 3], [1, 2]], to: [4, 0] }]), 'segments', /crosses/],
  ];
  it.each(cases)('is refused for %s', (_, shape, key, cause) => {
    const problem = refusal(() => paintShapes([tank, shape]));
    expect(problem.path).toBe(`shapes[1].${key}`);
    expect(problem.cause).toMatch(cause);
  });

  it('is refused when no material is left', () => {
    expect(refusal(() => paintShapes([tank, circle('c', [0, 0], 2)])).cause).toMatch(/No material/);
    expect(refusal(() => paintShapes([])).path).toBe('shapes');
  });
});
