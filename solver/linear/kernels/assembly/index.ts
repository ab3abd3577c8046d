import { factorise } from './factorise';
import { solve } from './solve';

export * from './addresses';
export { balanceScales } from './balance';
export { largestEntry, weakestUnknown } from './findings';
export { subtractMatrixProduct } from './residual';
export { guessScales } from './scales';

export function factoriseDouble(threshold: f64): i32 {
  return factorise<f64>(threshold);
}

export function factoriseSingle(threshold: f64): i32 {
  return factorise<f32>(threshold);
}

export function solveDouble(): void {
  solve<f64>();
}

export function solveSingle(): void {
  solve<f32>();
}

/** The host lays out its arrays from here on. */
export const heapStart: usize = __heap_base;
