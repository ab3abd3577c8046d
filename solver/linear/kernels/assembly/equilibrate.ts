// Scaling by the largest entries is not enough for a saddle point: it leaves [εA B; Bᵀ 0] as it is, and then no
// velocity is an acceptable pivot. The scaling that gives every row and column the same sum is unique, so it does not
// depend on the units. Sweeping towards it is slow from afar, so it starts from a guess made for saddle points.
import { bytes, doubleAt, intAt, setDouble } from './access';
import { columns, columnScales, rowScales, rowStarts, scratch, size, values } from './addresses';

const maximumSweeps = 40;
const tolerableImbalance: f64 = 2;

/** Sets the scales, to powers of two. Returns -1, or an unknown whose row or column is all zero or not finite. */
export function equilibrate(): i32 {
  guessScales();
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
  for (let unknown = 0; unknown < size; unknown++) {
    setDouble(rowScales, unknown, nearestPowerOfTwo(doubleAt(rowScales, unknown)));
    setDouble(columnScales, unknown, nearestPowerOfTwo(doubleAt(columnScales, unknown)));
  }
  return -1;
}

function isUsable(magnitude: f64): bool {
  return magnitude > 1e-307 && magnitude < 1e307;
}

function nearestPowerOfTwo(value: f64): f64 {
  return reinterpret<f64>(((reinterpret<u64>(value * Math.SQRT2) as u64) >> 52) << 52);
}

/**
 * Gives each unknown in turn a unit diagonal, unless that would make its coupling to earlier unknowns exceed one, as
 * for a pressure: then the coupling sets its scales.
 */
function guessScales(): void {
  const columnPeaks = scratch;
  const indices = columns;
  const numbers = values;
  const scales = columnScales;
  memory.fill(columnPeaks, 0, bytes<f64>(size));
  memory.fill(scales, 0, bytes<f64>(size));
  let anyLeft = false;
  for (let row = 0; row < size; row++) {
    const end = intAt(rowStarts, row + 1);
    let entry = intAt(rowStarts, row);
    let rowPeak: f64 = 0;
    for (; entry < end && intAt(indices, entry) < row; entry++) {
      rowPeak = larger(rowPeak, abs(doubleAt(numbers, entry)) * doubleAt(scales, intAt(indices, entry)));
    }
    const diagonal = entry < end && intAt(indices, entry) === row ? abs(doubleAt(numbers, entry++)) : 0;
    let columnPeak = doubleAt(columnPeaks, row);
    if (rowPeak * columnPeak <= diagonal) {
      if (!isUsable(diagonal)) {
        anyLeft = true;
        continue;
      }
      rowPeak = max(rowPeak, diagonal / max(columnPeak, sqrt(diagonal)));
      columnPeak = diagonal / rowPeak;
    }
    setDouble(scales, row, 1 / columnPeak);
    const rowScale = 1 / rowPeak;
    for (; entry < end; entry++) {
      const column = intAt(indices, entry);
      setDouble(columnPeaks, column, larger(doubleAt(columnPeaks, column), abs(doubleAt(numbers, entry)) * rowScale));
    }
  }
  if (anyLeft) guessRemainingScales();
}

/** Scales the columns that had neither a diagonal nor an earlier neighbour, by the rows of those that had. */
function guessRemainingScales(): void {
  const columnPeaks = scratch;
  memory.fill(columnPeaks, 0, bytes<f64>(size));
  for (let row = 0; row < size; row++) {
    if (doubleAt(columnScales, row) === 0) continue;
    const end = intAt(rowStarts, row + 1);
    let rowPeak: f64 = 0;
    for (let entry = intAt(rowStarts, row); entry < end; entry++) {
      rowPeak = larger(rowPeak, abs(doubleAt(values, entry)) * doubleAt(columnScales, intAt(columns, entry)));
    }
    for (let entry = intAt(rowStarts, row); entry < end; entry++) {
      const column = intAt(columns, entry);
      setDouble(columnPeaks, column, larger(doubleAt(columnPeaks, column), abs(doubleAt(values, entry)) / rowPeak));
    }
  }
  for (let column = 0; column < size; column++) {
    const peak = doubleAt(columnPeaks, column);
    if (doubleAt(columnScales, column) === 0) setDouble(columnScales, column, isUsable(peak) ? 1 / peak : 1);
  }
}

/** One instruction and no branch, unlike `max`. */
function larger(first: f64, second: f64): f64 {
  return f64x2.extract_lane(f64x2.pmax(f64x2.splat(first), f64x2.splat(second)), 0);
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
