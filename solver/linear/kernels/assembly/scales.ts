// Scaling by the largest entries is not enough for a saddle point: it leaves [εA B; Bᵀ 0] as it is, and then no
// velocity is an acceptable pivot. This scales A by its diagonal and B to match, in one pass.
import { bytes, doubleAt, intAt, setDouble, setInt } from './access';
import { columns, columnScales, intermediate, rowScales, rowStarts, scratch, size, values } from './addresses';

/** In a matrix scaled to have no entry over one. */
const largeEntry: f64 = 0.05;

/**
 * Gives each unknown in turn a unit diagonal, unless that would make its coupling to earlier unknowns exceed one, as
 * for a pressure: then the coupling sets its scales. Returns whether the result is demonstrably good: nearly every
 * unknown has a large diagonal, or is strongly coupled both ways to a partner of its own that has one.
 */
export function guessScales(): bool {
  const columnPeaks = scratch;
  const freeToPartner = intermediate;
  const indices = columns;
  const numbers = values;
  const scales = columnScales;
  memory.fill(columnPeaks, 0, bytes<f64>(size));
  memory.fill(scales, 0, bytes<f64>(size));
  memory.fill(freeToPartner, 0, bytes<i32>(size));
  let anyLeft = false;
  let good = true;
  let loneConstraints = 0;
  for (let row = 0; row < size; row++) {
    const end = intAt(rowStarts, row + 1);
    let entry = intAt(rowStarts, row);
    let peak = f64x2.splat(0);
    for (; entry < end && intAt(indices, entry) < row; entry++) {
      peak = f64x2.pmax(peak, f64x2.mul(magnitudeAt(numbers, entry), magnitudeAt(scales, intAt(indices, entry))));
    }
    const diagonal = entry < end && intAt(indices, entry) === row ? abs(doubleAt(numbers, entry++)) : 0;
    let rowPeak = f64x2.extract_lane(peak, 0);
    let columnPeak = doubleAt(columnPeaks, row);
    if (rowPeak * columnPeak <= diagonal) {
      rowPeak = max(rowPeak, diagonal / max(columnPeak, sqrt(diagonal)));
      columnPeak = diagonal / rowPeak;
    }
    if (!isUsable(rowPeak) || !isUsable(columnPeak)) {
      anyLeft = true;
      continue;
    }
    setDouble(scales, row, 1 / columnPeak);
    setDouble(rowScales, row, 1 / rowPeak);
    if (diagonal >= largeEntry * rowPeak * columnPeak) setInt(freeToPartner, row, 1);
    else if (!claimPartner(row, freeToPartner)) {
      // A true constraint may do without, but a diagonal that was merely swamped would lose its digits.
      if (diagonal !== 0 || 100 * ++loneConstraints > size) good = false;
    }

    for (const rowScale = f64x2.splat(1 / rowPeak); entry < end; entry++) {
      raise(columnPeaks, intAt(indices, entry), f64x2.mul(magnitudeAt(numbers, entry), rowScale));
    }
  }
  if (anyLeft) guessRemainingScales();
  if (anyLeft || !good || !allFinite()) return false;
  roundScales();
  return true;
}

// Maxima are taken in a vector's first lane, where they are one instruction and no branch.
function magnitudeAt(array: usize, index: i32): v128 {
  return f64x2.abs(v128.load64_zero(array + bytes<f64>(index)));
}

function raise(peaks: usize, index: i32, candidate: v128): void {
  setDouble(peaks, index, f64x2.extract_lane(f64x2.pmax(v128.load64_zero(peaks + bytes<f64>(index)), candidate), 0));
}

function isLarge(entry: i32, row: i32, column: i32): bool {
  return abs(doubleAt(values, entry)) * doubleAt(rowScales, row) * doubleAt(columnScales, column) >= largeEntry;
}

function claimPartner(row: i32, freeToPartner: usize): bool {
  for (let entry = intAt(rowStarts, row), end = intAt(rowStarts, row + 1); entry < end; entry++) {
    const partner = intAt(columns, entry);
    if (!intAt(freeToPartner, partner) || !isLarge(entry, row, partner)) continue;
    // The partner's row is not empty, and constraints are usually near its end.
    let mirror = intAt(rowStarts, partner + 1) - 1;
    while (intAt(columns, mirror) > row) mirror--;
    if (intAt(columns, mirror) !== row || !isLarge(mirror, partner, row)) continue;
    setInt(freeToPartner, partner, 0);
    return true;
  }
  return false;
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
      rowPeak = max(rowPeak, abs(doubleAt(values, entry)) * doubleAt(columnScales, intAt(columns, entry)));
    }
    for (let entry = intAt(rowStarts, row); entry < end; entry++) {
      const column = intAt(columns, entry);
      raise(columnPeaks, column, f64x2.splat(abs(doubleAt(values, entry)) / rowPeak));
    }
  }
  for (let column = 0; column < size; column++) {
    const peak = doubleAt(columnPeaks, column);
    if (doubleAt(columnScales, column) === 0) setDouble(columnScales, column, isUsable(peak) ? 1 / peak : 1);
  }
}

function allFinite(): bool {
  const largest = f64x2.splat(f64.MAX_VALUE);
  let finite = i32x4.splat(-1);
  for (let at = values, end = at + bytes<f64>(intAt(rowStarts, size)); at < end; at += 16) {
    finite = v128.and(finite, f64x2.le(f64x2.abs(v128.load(at)), largest));
  }
  return i64x2.all_true(finite);
}

export function isUsable(magnitude: f64): bool {
  return magnitude > 1e-307 && magnitude < 1e307;
}

/** To powers of two, so that scaling adds no error. */
export function roundScales(): void {
  for (let unknown = 0; unknown < size; unknown++) {
    setDouble(rowScales, unknown, nearestPowerOfTwo(doubleAt(rowScales, unknown)));
    setDouble(columnScales, unknown, nearestPowerOfTwo(doubleAt(columnScales, unknown)));
  }
}

function nearestPowerOfTwo(value: f64): f64 {
  return reinterpret<f64>(((reinterpret<u64>(value * Math.SQRT2) as u64) >> 52) << 52);
}
