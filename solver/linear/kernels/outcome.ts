/** How a factorisation ended. Both the kernels and their host compile this file. */
export enum Outcome {
  Done,
  NoPivot,
  FactorsFull,
  StacksFull,
}
