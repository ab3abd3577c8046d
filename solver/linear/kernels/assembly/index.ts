import { factorise as factoriseIn } from './factorise';
import { solve as solveIn } from './solve';
import { factorsAreSound as factorsAreSoundIn } from './soundness';

export * from './addresses';
export { balanceScales } from './balance';
export { largestEntry, weakestUnknown } from './findings';
export { guessScales } from './scales';

let factorsAreSingle = false;

export function factorise(single: bool, threshold: f64): i32 {
  factorsAreSingle = single;
  return single ? factoriseIn<f32>(threshold) : factoriseIn<f64>(threshold);
}

export function factorsAreSound(grew: bool): bool {
  return factorsAreSingle ? factorsAreSoundIn<f32>(grew) : factorsAreSoundIn<f64>(grew);
}

export function solve(): void {
  if (factorsAreSingle) solveIn<f32>();
  else solveIn<f64>();
}

export const heapStart: usize = __heap_base;
