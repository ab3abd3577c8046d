import type { SparseMatrix } from '../../solver/linear/sparse-matrix';

export type Random = () => number;

/** Uniform between 0 and 1. */
export function seededRandom(seed: number): Random {
  let state = seed | 0;
  return () => {
    state = (state + 0x9e3779b9) | 0;
    const first = Math.imul(state ^ (state >>> 16), 0x21f0aaad);
    const second = Math.imul(first ^ (first >>> 15), 0x735a2d97);
    return ((second ^ (second >>> 15)) >>> 0) / 2 ** 32;
  };
}

export function randomVector(size: number, random: Random): Float64Array {
  return Float64Array.from({ length: size }, () => 2 * random() - 1);
}

export function shuffled(size: number, random: Random): number[] {
  const keys = randomVector(size, random);
  return Array.from(keys.keys()).sort((a, b) => keys[a] - keys[b]);
}

export class MatrixBuilder {
  private readonly rows: Map<number, number>[];

  constructor(size: number) {
    this.rows = Array.from({ length: size }, () => new Map());
  }

  /** A negative index stands for an unknown that a boundary condition removed. */
  add(row: number, column: number, value: number): void {
    if (row >= 0 && column >= 0) this.rows[row].set(column, (this.rows[row].get(column) ?? 0) + value);
  }

  addMatrix({ size, rowStarts, columns, values }: SparseMatrix, renumber = (unknown: number) => unknown): this {
    for (let row = 0; row < size; row++) {
      for (let at = rowStarts[row]; at < rowStarts[row + 1]; at++)
        this.add(renumber(row), renumber(columns[at]), values[at]);
    }
    return this;
  }

  build(): SparseMatrix {
    const rowStarts = new Int32Array(this.rows.length + 1);
    this.rows.forEach((row, i) => (rowStarts[i + 1] = rowStarts[i] + row.size));
    const columns = new Int32Array(rowStarts[this.rows.length]);
    const values = new Float64Array(columns.length);
    this.rows.forEach((row, i) => {
      const sorted = Int32Array.from(row.keys()).sort();
      columns.set(sorted, rowStarts[i]);
      sorted.forEach((column, j) => (values[rowStarts[i] + j] = row.get(column) ?? 0));
    });
    return { size: this.rows.length, rowStarts, columns, values };
  }
}

export function fromRows(rows: number[][]): SparseMatrix {
  const builder = new MatrixBuilder(rows.length);
  rows.forEach((row, i) => row.forEach((value, j) => builder.add(i, j, value)));
  return builder.build();
}

/** Well conditioned, since one entry dominates each row and column. If `scrambled`, those are off the diagonal. */
export function randomMatrix(size: number, perRow: number, scrambled: boolean, random: Random): SparseMatrix {
  const builder = new MatrixBuilder(size);
  const partners = shuffled(size, random);
  for (let row = 0; row < size; row++) {
    builder.add(row, scrambled ? partners[row] : row, (random() < 0.5 ? -1 : 1) * (perRow + 1));
    for (let i = 0; i < perRow; i++) builder.add(row, Math.floor(random() * size), 2 * random() - 1);
  }
  return builder.build();
}

export function mapValues(
  matrix: SparseMatrix,
  map: (value: number, row: number, column: number) => number,
): SparseMatrix {
  const values = matrix.values.slice();
  for (let row = 0; row < matrix.size; row++) {
    for (let at = matrix.rowStarts[row]; at < matrix.rowStarts[row + 1]; at++)
      values[at] = map(values[at], row, matrix.columns[at]);
  }
  return { ...matrix, values };
}

export function multiply({ size, rowStarts, columns, values }: SparseMatrix, vector: Float64Array): Float64Array {
  const product = new Float64Array(size);
  for (let row = 0; row < size; row++) {
    for (let at = rowStarts[row]; at < rowStarts[row + 1]; at++) product[row] += values[at] * vector[columns[at]];
  }
  return product;
}

function largest(vector: Float64Array): number {
  return vector.reduce((peak, value) => Math.max(peak, Math.abs(value)), 0);
}

/** The least change to any row, relative to that row, that makes `solution` exact. */
export function backwardError(matrix: SparseMatrix, rhs: Float64Array, solution: Float64Array): number {
  const product = multiply(matrix, solution);
  const bounds = multiply(mapValues(matrix, Math.abs), new Float64Array(matrix.size).fill(largest(solution)));
  return largest(rhs.map((value, row) => (value - product[row]) / (bounds[row] + Math.abs(value))));
}
