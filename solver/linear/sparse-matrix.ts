/** A square matrix in compressed rows, with the columns of each row ascending. */
export interface SparseMatrix {
  size: number;
  rowStarts: Int32Array;
  columns: Int32Array;
  values: Float64Array;
}
