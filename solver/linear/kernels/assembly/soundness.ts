import { bytes, doubleAt, intAt, setDouble } from './access';
import { columns, columnScales, rowScales, rowStarts, saved, size, values, vector } from './addresses';
import { largestMagnitude } from './lanes';
import { solveScaled } from './solve';

const tolerableError: f64 = 0.1;
/** Error that comes of growth in the factors is not the matrix's own, so far less of it is excused. */
const tolerableErrorAfterGrowth: f64 = 1e-6;

/** So far below the reciprocal of the rounding error that no more need be asked. */
function harmlessInverseNorm<T>(): f64 {
  return sizeof<T>() === 4 ? 1e3 : 1e10;
}

/**
 * Whether solves with the factors mean anything. The size of a pivot cannot tell: a slender beam has smaller ones than
 * a large solid that is free to turn. So this solves for a fixed random vector, which estimates the norm of the scaled
 * inverse, and where that is large it measures the error by a step of refinement.
 */
export function factorsAreSound<T extends number>(grew: bool): bool {
  fillRandomly();
  solveScaled<T>();
  const solutionNorm = norm();
  if (!grew && solutionNorm < harmlessInverseNorm<T>()) return true;

  memory.copy(saved, vector, bytes<f64>(size));
  fillRandomly();
  subtractProductWithSaved();
  solveScaled<T>();
  if (!(norm() < (grew ? tolerableErrorAfterGrowth : tolerableError) * solutionNorm)) return false;
  if (solutionNorm < harmlessInverseNorm<f64>()) return true;

  // The first solution lies along the weakest direction, so a second shows the whole of the amplification.
  memory.copy(vector, saved, bytes<f64>(size));
  solveScaled<T>();
  const inverseNorm = max(solutionNorm, norm() / solutionNorm);
  // Could rounding the entries have made a singular matrix into this one? Over many unknowns, its errors average out.
  const spread = solutionNorm / largestMagnitude<f64>(saved, saved + bytes<f64>(size));
  return inverseNorm * f64.EPSILON * max(1, 32 / spread) < 1;
}

/** The same numbers every time, between -1 and 1. */
function fillRandomly(): void {
  let state: i32 = 0x2545f491;
  for (let i = 0; i < size; i++) {
    state = state * 1664525 + 1013904223;
    setDouble(vector, i, (state as f64) / 2147483648);
  }
}

function norm(): f64 {
  let sum: f64 = 0;
  for (let i = 0; i < size; i++) sum += doubleAt(vector, i) * doubleAt(vector, i);
  return sqrt(sum);
}

/** Takes the scaled matrix times `saved` from `vector`. */
function subtractProductWithSaved(): void {
  for (let row = 0; row < size; row++) {
    const scale = doubleAt(rowScales, row);
    let sum: f64 = 0;
    for (let entry = intAt(rowStarts, row), end = intAt(rowStarts, row + 1); entry < end; entry++) {
      const column = intAt(columns, entry);
      sum += scale * doubleAt(values, entry) * doubleAt(columnScales, column) * doubleAt(saved, column);
    }
    setDouble(vector, row, doubleAt(vector, row) - sum);
  }
}
