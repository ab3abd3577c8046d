/**
 * A lower bound on the Jacobian of a quadratic triangle, over that of the straight triangle on its vertices: 1 for a
 * straight cell, and positive only for a valid one. The Jacobian is quadratic, so its Bézier coefficients bound it.
 */
export function jacobianRatio(coordinates: Float64Array, cells: Int32Array, cell: number): number {
  const [x, y] = [0, 1].map((axis) => {
    const origin = coordinates[2 * cells[6 * cell] + axis];
    const [b, c, ab, bc, ca] = [1, 2, 3, 4, 5].map((k) => coordinates[2 * cells[6 * cell + k] + axis] - origin);
    // The derivatives along the two reference axes, at each vertex.
    const first = [4 * ab - b, 3 * b - 4 * ab, 4 * (bc - ca) - b];
    const second = [4 * ca - c, 4 * (bc - ab) - c, 3 * c - 4 * ca];
    return { b, c, first, second };
  });
  const product = (i: number, j: number): number => x.first[i] * y.second[j] - y.first[i] * x.second[j];
  let least = Infinity;
  for (let i = 0; i < 3; i++) {
    for (let j = i; j < 3; j++) least = Math.min(least, (product(i, j) + product(j, i)) / 2);
  }
  return least / Math.abs(x.b * y.c - y.b * x.c);
}
