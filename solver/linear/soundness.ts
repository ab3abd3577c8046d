import type { LuWorkspace, Precision } from './lu-workspace';

/** A norm of the inverse below this is so far from the reciprocal of the rounding error that no more need be asked. */
const harmlessInverseNorm = { double: 1e10, single: 1e3 };
/** Beyond this, rounding the entries could have made a singular matrix into this one. */
const hopelessInverseNorm = 1 / Number.EPSILON;
const tolerableError = 0.1;
/** Error that comes of growth in the factors is not the matrix's own, so far less of it is excused. */
const tolerableErrorAfterGrowth = 1e-6;

/**
 * Whether solves with the factors mean anything. The size of a pivot cannot tell: a slender beam has smaller ones than
 * a large solid that is free to turn. So this solves for a fixed random vector, estimates the norm
 * of the scaled inverse, and measures the error by a step of refinement.
 */
export function factorsAreSound(workspace: LuWorkspace, precision: Precision, grew: boolean): boolean {
  const { vector, saved } = workspace.arrays;

  fillRandomly(vector);
  workspace.solve();
  const solutionNorm = norm(vector);
  if (!grew && solutionNorm < harmlessInverseNorm[precision]) return true;

  saved.set(vector);
  fillRandomly(vector);
  workspace.kernels.subtractMatrixProduct(saved.byteOffset);
  workspace.solve();
  if (!(norm(vector) < (grew ? tolerableErrorAfterGrowth : tolerableError) * solutionNorm)) return false;
  if (solutionNorm < harmlessInverseNorm.double) return true;

  // The first solution lies along the weakest direction, so a second shows the whole of the amplification.
  vector.set(saved);
  workspace.solve();
  return Math.max(solutionNorm, norm(vector) / solutionNorm) < hopelessInverseNorm;
}

/** The same numbers every time, between -1 and 1. */
function fillRandomly(vector: Float64Array): void {
  let state = 0x2545f491;
  for (let i = 0; i < vector.length; i++) {
    state = (Math.imul(state, 1664525) + 1013904223) | 0;
    vector[i] = state / 2 ** 31;
  }
}

function norm(vector: Float64Array): number {
  let sum = 0;
  for (let i = 0; i < vector.length; i++) sum += vector[i] * vector[i];
  return Math.sqrt(sum);
}
