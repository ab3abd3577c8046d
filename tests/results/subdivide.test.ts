import { expect, test } from 'vitest';
import { subdivideCells, subdivideEdges } from '../../solver/results/picture/subdivide';
import type { Surface } from '../../solver/results/picture/surface';

function triangle(bulge: number): Surface {
  const nodes = [
    [0, 0],
    [1, 0],
    [0, 1],
    [0.5, -bulge],
    [0.5, 0.5],
    [0, 0.5],
  ];
  const points = Float64Array.from(nodes.flatMap((node) => [...node, 0]));
  return { order: 2, points, cells: Int32Array.of(0, 1, 2, 3, 4, 5), cellIsSolid: Uint8Array.of(0) };
}

const sample = (points: Float64Array, field: (x: number, y: number) => number) =>
  Array.from({ length: points.length / 3 }, (_, point) => field(points[3 * point], points[3 * point + 1]));

test('the pieces of a cell cover it, and carry a quadratic field exactly', () => {
  const surface = triangle(0);
  const field = (x: number, y: number) => 1 + x * x - 3 * x * y + 2 * y;
  const { points, cells, scalars } = subdivideCells(surface, [0], sample(surface.points, field));
  sample(points, field).forEach((value, point) => expect(scalars?.[point]).toBeCloseTo(value, 6));

  let area = 0;
  for (let at = 0; at < cells.length; at += 4) {
    const [a, b, c] = [1, 2, 3].map((corner) => points.subarray(3 * cells[at + corner]));
    area += ((b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0])) / 2;
  }
  expect(area).toBeCloseTo(0.5, 12);
});

test('a curved edge follows its parabola', () => {
  const { points } = subdivideEdges(triangle(0.1), [0]);
  const misses = sample(points, (x, y) => Math.abs(y + 0.4 * x * (1 - x)));
  expect(misses.length).toBeGreaterThan(3);
  expect(Math.max(...misses)).toBeLessThan(1e-12);
});
