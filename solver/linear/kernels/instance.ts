import { luBase64 } from './generated/lu';
import type { Outcome } from './outcome';

interface Variable {
  value: number;
}

type Setting =
  | 'size'
  | 'frontCount'
  | 'rowStarts'
  | 'columns'
  | 'values'
  | 'fronts'
  | 'entries'
  | 'rowScales'
  | 'columnScales'
  | 'vector'
  | 'intermediate'
  | 'scratch'
  | 'factorsStart'
  | 'factorsEnd'
  | 'stacksStart'
  | 'stacksEnd';
type Finding = 'heapStart' | 'weakestUnknown' | 'largestEntry';

/** The exports of `assembly/index.ts`. */
export interface Kernels extends Record<Setting, Variable>, Record<Finding, Readonly<Variable>> {
  memory: WebAssembly.Memory;
  guessScales(): 0 | 1;
  balanceScales(): number;
  factoriseDouble(threshold: number): Outcome;
  factoriseSingle(threshold: number): Outcome;
  solveDouble(): void;
  solveSingle(): void;
  subtractMatrixProduct(operand: number): void;
}

let compiled: WebAssembly.Module | undefined;

/** Each instance has a memory of its own, which is freed with it. */
export function instantiateKernels(): Kernels {
  compiled ??= new WebAssembly.Module(Buffer.from(luBase64, 'base64'));
  return new WebAssembly.Instance(compiled).exports as unknown as Kernels;
}
