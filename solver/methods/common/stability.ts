import { dotProduct } from '../../fem/vectors';

const krylovSize = 20;

/** The columns of the Hessenberg matrix that Arnoldi's process makes of an operator. */
function arnoldi(operate: (vector: Float64Array) => Float64Array, size: number): number[][] {
  const [basis, columns]: [Float64Array[], number[][]] = [[], []];
  let next = operate(Float64Array.from({ length: size }, (_, k) => Math.sin(1 + k * k)));
  let length = Math.sqrt(dotProduct(next, next));
  while (basis.length < Math.min(krylovSize, size) && length > 1e-8 * Math.abs(columns[0]?.[0] ?? 0)) {
    basis.push(next.map((x) => x / length));
    next = operate(basis[basis.length - 1]);
    const column = basis.map((earlier) => {
      const overlap = dotProduct(earlier, next);
      next = next.map((x, k) => x - overlap * earlier[k]);
      return overlap;
    });
    length = Math.sqrt(dotProduct(next, next));
    columns.push([...column, length]);
  }
  return columns;
}

/** det(H + shift I) / shiftⁿ, by expanding along each column in turn. */
function shiftedDeterminant(columns: number[][], shift: number): number {
  const minors = [1];
  columns.forEach((column, k) => {
    let [sum, chain] = [minors[k], 1];
    for (let row = k; row >= 0; row--) {
      sum += (chain * column[row] * minors[row]) / shift;
      chain *= -(columns[row - 1]?.[row] ?? 0) / shift;
    }
    minors.push(sum);
  });
  return minors[columns.length];
}

/**
 * Whether a structure has a mode of negative stiffness among its softest, which means that it would buckle.
 * `flexibility` gives the displacements that `size` forces cause.
 */
export function hasNegativeStiffness(flexibility: (forces: Float64Array) => Float64Array, size: number): boolean {
  const columns = arnoldi(flexibility, size);
  const largest = Math.max(0, ...columns.flat().map(Math.abs));
  for (let shift = 3 * largest; shift > 1e-4 * largest; shift /= 1.05) {
    if (shiftedDeterminant(columns, shift) < 0) return true;
  }
  return false;
}
