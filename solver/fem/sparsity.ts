import type { SparseMatrix } from '../linear/sparse-matrix';

export type Pattern = Omit<SparseMatrix, 'values'>;

/** A dense block for each of many cells: `height` of `rows` against `width` of `columns`. */
export interface CellBlock {
  rows: Int32Array;
  columns: Int32Array;
  height: number;
  width: number;
}

/** Sorts items by their keys: those with key k are `items[starts[k]]` up to `items[starts[k + 1]]`. */
export function groupByKey(keyCount: number, keys: ArrayLike<number>): { starts: Int32Array; items: Int32Array } {
  const starts = new Int32Array(keyCount + 1);
  for (let item = 0; item < keys.length; item++) starts[keys[item] + 1]++;
  for (let key = 0; key < keyCount; key++) starts[key + 1] += starts[key];
  const [items, next] = [new Int32Array(keys.length), starts.slice()];
  for (let item = 0; item < keys.length; item++) items[next[keys[item]]++] = item;
  return { starts, items };
}

/** The pattern whose rows `visitRow` lists, in any order and with repeats. */
export function collectPattern(size: number, visitRow: (row: number, add: (column: number) => void) => void): Pattern {
  const rowStarts = new Int32Array(size + 1);
  const lastRow = new Int32Array(size).fill(-1);
  let [columns, count, row] = [new Int32Array(16 * size + 16), 0, 0];
  const add = (column: number): void => {
    if (lastRow[column] === row) return;
    lastRow[column] = row;
    if (count === columns.length) {
      const larger = new Int32Array(2 * count);
      larger.set(columns);
      columns = larger;
    }
    columns[count++] = column;
  };
  for (; row < size; row++) {
    visitRow(row, add);
    columns.subarray(rowStarts[row], count).sort();
    rowStarts[row + 1] = count;
  }
  return { size, rowStarts, columns: columns.slice(0, count) };
}

export function patternOf(size: number, blocks: CellBlock[]): Pattern {
  const indexed = blocks.map((block) => ({ ...block, ...groupByKey(size, block.rows) }));
  return collectPattern(size, (row, add) => {
    for (const { starts, items, columns, height, width } of indexed) {
      for (let k = starts[row]; k < starts[row + 1]; k++) {
        const first = Math.floor(items[k] / height) * width;
        for (let j = first; j < first + width; j++) add(columns[j]);
      }
    }
  });
}

/** The place in `columns` of an entry that the pattern has. */
export function findEntry({ rowStarts, columns }: Pattern, row: number, column: number): number {
  let [low, high] = [rowStarts[row], rowStarts[row + 1] - 1];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (columns[middle] < column) low = middle + 1;
    else high = middle;
  }
  return low;
}

export function addProduct({ size, rowStarts, columns, values }: SparseMatrix, x: Float64Array, y: Float64Array): void {
  for (let row = 0; row < size; row++) {
    for (let k = rowStarts[row]; k < rowStarts[row + 1]; k++) y[row] += values[k] * x[columns[k]];
  }
}
