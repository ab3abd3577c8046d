// A model of the work on a front, in units of one floating-point operation of the dense product.

/** What the solver is tuned for. */
const solvesPerFactorisation = 8;

export function factorNumbers(pivots: number, border: number): number {
  return pivots * (pivots + 2 * border);
}

export function factorisationWork(pivots: number, border: number): number {
  const operations = 2 * pivots * (border * (border + pivots) + (pivots * pivots) / 3);
  return operations + 30 * factorNumbers(pivots, border) + 10 * border * border + 10_000;
}

export function solveWork(pivots: number, border: number): number {
  return 4 * factorNumbers(pivots, border) + 30 * (pivots + border) + 600;
}

export function totalWork(pivots: number, border: number): number {
  return factorisationWork(pivots, border) + solvesPerFactorisation * solveWork(pivots, border);
}
