// The scaling that gives every row and column the same sum. It is unique, so it does not depend on the units, but
// sweeping towards it is slow from afar.
import { bytes, doubleAt, intAt, setDouble } from './access';
import { columns, columnScales, rowScales, rowStarts, scratch, size, values } from './addresses';
import { isUsable, roundScales } from './scales';

const maximumSweeps = 40;
const tolerableImbalance: f64 = 2;

/** Improves the scales. Returns -1, or an unknown whose row or column is all zero or not finite. */
export function balanceScales(): i32 {
  for (let sweep = 0; sweep < maximumSweeps; sweep++) {
    const badRow = balanceRows();
    if (badRow >= 0) return badRow;
    let balanced = true;
    for (let column = 0; column < size; column++) {
      const unscaledSum = doubleAt(scratch, column);
      if (!isUsable(unscaledSum)) return column;
      const sum = unscaledSum * doubleAt(columnScales, column);
      if (sum > tolerableImbalance || sum * tolerableImbalance < 1) balanced = false;
      setDouble(columnScales, column, 1 / unscaledSum);
    }
    if (balanced) break;
  }
  roundScales();
  return -1;
}

/** Scales each row to a sum of one, and leaves the columns' sums, before their own scales, in `scratch`. */
function balanceRows(): i32 {
  const columnSums = scratch;
  const indices = columns;
  const numbers = values;
  const scales = columnScales;
  memory.fill(columnSums, 0, bytes<f64>(size));
  for (let row = 0; row < size; row++) {
    const start = intAt(rowStarts, row);
    const end = intAt(rowStarts, row + 1);
    let sum: f64 = 0;
    for (let entry = start; entry < end; entry++) {
      sum += abs(doubleAt(numbers, entry)) * doubleAt(scales, intAt(indices, entry));
    }
    if (!isUsable(sum)) return row;
    const scale = 1 / sum;
    setDouble(rowScales, row, scale);
    for (let entry = start; entry < end; entry++) {
      const column = intAt(indices, entry);
      setDouble(columnSums, column, doubleAt(columnSums, column) + abs(doubleAt(numbers, entry)) * scale);
    }
  }
  return -1;
}
