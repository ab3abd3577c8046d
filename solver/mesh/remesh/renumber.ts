import type { Triangulation } from './triangulation';

const GRID = 2 ** 13;

function hilbertIndex(column: number, row: number): number {
  let [x, y, index] = [column, row, 0];
  for (let half = GRID / 2; half >= 1; half /= 2) {
    const [right, up] = [Number((x & half) > 0), Number((y & half) > 0)];
    index += half * half * ((3 * right) ^ up);
    if (!up) [x, y] = right ? [GRID - 1 - y, GRID - 1 - x] : [y, x];
  }
  return index;
}

/** Orders triangles along a Hilbert curve and vertices by first use, so that neighbours are near in memory. */
export function renumber({ points, triangles, regions, labels }: Triangulation): Triangulation {
  const count = regions.length;
  const low = [Infinity, Infinity];
  points.forEach((value, i) => (low[i % 2] = Math.min(low[i % 2], value)));
  const extent = points.reduce((most, value, i) => Math.max(most, value - low[i % 2]), 0);
  const gridPlace = (triangle: number, axis: number): number => {
    let sum = 0;
    for (let k = 0; k < 3; k++) sum += points[2 * triangles[3 * triangle + k] + axis] - low[axis];
    return Math.floor(((GRID - 1) * sum) / (3 * extent));
  };
  const keys = new Float64Array(count).map((_, t) => hilbertIndex(gridPlace(t, 0), gridPlace(t, 1)) * count + t).sort();
  const oldEdges = new Int32Array(3 * count).map((_, edge) => 3 * (keys[Math.floor(edge / 3)] % count) + (edge % 3));

  const numbers = new Int32Array(points.length / 2).fill(-1);
  const moved = new Float64Array(points.length);
  let used = 0;
  const numberOf = (vertex: number): number => {
    if (numbers[vertex] < 0) {
      moved[2 * used] = points[2 * vertex];
      moved[2 * used + 1] = points[2 * vertex + 1];
      numbers[vertex] = used++;
    }
    return numbers[vertex];
  };
  return {
    points: moved,
    triangles: oldEdges.map((edge) => numberOf(triangles[edge])),
    regions: regions.map((_, triangle) => regions[keys[triangle] % count]),
    labels: oldEdges.map((edge) => labels[edge]),
  };
}
