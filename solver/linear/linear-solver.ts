/** Solves with matrices of one pattern, which it was given when it was made. */
export interface LinearSolver {
  /** Takes new values for the pattern. Throws a SingularMatrixError if they cannot be solved with. */
  factorise(values: Float64Array): void;
  /** `rhs` and `solution` may be the same array. */
  solve(rhs: Float64Array, solution: Float64Array): void;
  /** Roughly how many solves one factorisation costs, from counts of work and never from the clock. */
  readonly factorisationCost: number;
}

export class SingularMatrixError extends Error {
  /** `unknown` is one that the equations do not determine. */
  constructor(readonly unknown: number) {
    super(`The matrix is singular at unknown ${unknown}.`);
    this.name = 'SingularMatrixError';
  }
}
