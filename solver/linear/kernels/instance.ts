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
  | 'saved'
  | 'factorsStart'
  | 'factorsEnd'
  | 'stacksStart'
  | 'stacksEnd';
type Finding = 'heapStart' | 'weakestUnknown' | 'largestEntry';

/** The exports of `assembly/index.ts`. */
export interface Kernels extends Record<Setting, Variable>, Record<Finding, Readonly<Variable>> {
  guessScales(): 0 | 1;
  balanceScales(): number;
  factorise(single: boolean, threshold: number): Outcome;
  factorsAreSound(grew: boolean): 0 | 1;
  solve(): void;
}

/** The kernels keep the start of their memory for themselves. */
export const kernelBytes = 3 * 65536;

let compiled: WebAssembly.Module | undefined;

export function instantiateKernels(memory: WebAssembly.Memory): Kernels {
  compiled ??= new WebAssembly.Module(Buffer.from(luBase64, 'base64'));
  return new WebAssembly.Instance(compiled, { env: { memory } }).exports as unknown as Kernels;
}
