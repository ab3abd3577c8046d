import { referenceNodes } from '../../solver/fem/lagrange';
import { cellShapes } from '../../solver/mesh/cell-shapes';

const kuhnPaths = { 2: ['01', '10'], 3: ['012', '021', '102', '120', '201', '210'] };

/** The corners of the cells that fill one unit square or cube, positively oriented. */
function cellsOfBox(shape) {
  if (!shape.simplex) return [shape.vertices];
  return kuhnPaths[shape.dimension].map((path) => {
    const corners = [shape.vertices[0]];
    for (const axis of path) corners.push(corners.at(-1).map((x, k) => x + Number(k === Number(axis))));
    const odd = [...path].filter((a, i) => [...path].slice(i + 1).filter((b) => b < a).length % 2).length % 2;
    return odd ? [corners[1], corners[0], ...corners.slice(2)] : corners;
  });
}

/** A quadratic mesh of the unit square or cube, `count` boxes a side, with its nodes moved by `warp`. */
export function grid(shapeName, count, warp = (point) => point) {
  const shape = cellShapes[shapeName];
  const { dimension } = shape;
  const boxes = Array.from({ length: count ** dimension }, (_, k) =>
    Array.from({ length: dimension }, (_, axis) => Math.floor(k / count ** axis) % count),
  );
  const cells = boxes.flatMap((box) =>
    cellsOfBox(shape).map((corners) => {
      const vertices = corners.map((corner) => corner.map((x, axis) => (x + box[axis]) / count));
      return referenceNodes({ ...shape, vertices }, 2);
    }),
  );
  const [numbers, points] = [new Map(), []];
  const numberOf = (point) => {
    const key = point.map((x) => Math.round(2 * count * x)).join();
    if (!numbers.has(key)) numbers.set(key, points.push(point) - 1);
    return numbers.get(key);
  };
  cells.forEach((nodes) => nodes.slice(0, shape.vertices.length).forEach(numberOf));
  const vertexCount = points.length;
  const connectivity = Int32Array.from(cells.flat(), numberOf);
  return {
    dimension,
    shape: shapeName,
    order: 2,
    coordinates: Float64Array.from(points.flatMap(warp)),
    vertexCount,
    cells: connectivity,
    cellRegions: new Int32Array(cells.length),
    regions: [{ name: 'box', material: 'stuff' }],
    boundaries: [],
  };
}

/** Bends every cell, and leaves the box's outline where it is. */
export const bend = (point) => {
  const bubble = point.reduce((product, x) => product * Math.sin(Math.PI * x), 0.06);
  return point.map((x, axis) => x + bubble / (1 + axis));
};
