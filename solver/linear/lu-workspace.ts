import type { SparsePattern } from './analysis/graph';
import type { Plan } from './analysis/plan';
import { instantiateKernels } from './kernels/instance';
import { Outcome } from './kernels/outcome';
import { memoryLimit, pageBytes, tooLargeError } from './lu-memory';

export type Precision = 'double' | 'single';

/** The kernels read a little beyond the ends of arrays. */
const margin = 64;
const aligned = (bytes: number) => Math.ceil(bytes / 64) * 64;

const arrayNames = ['values', 'rowScales', 'columnScales', 'vector', 'saved'] as const;
type ArrayName = (typeof arrayNames)[number];

/** The kernels' memory for one pattern: lays it out, and enlarges it when delayed pivots need more. */
export class LuWorkspace {
  readonly kernels = instantiateKernels();
  /** Views of the memory. A factorisation may replace them. */
  arrays: Record<ArrayName, Float64Array>;
  private readonly size: number;
  private readonly spans: Record<ArrayName, [address: number, length: number]>;
  private readonly planned: Pick<Plan, 'factorNumbers' | 'factorIds' | 'stackNumbers'>;
  private fixedEnd = aligned(this.kernels.heapStart.value);
  private factorBytes = 0;
  private stackBytes = 0;
  private precision: Precision;

  constructor(pattern: SparsePattern, plan: Plan, precision: Precision) {
    const { kernels } = this;
    const { size } = pattern;
    const entryCount = pattern.rowStarts[size];
    this.size = kernels.size.value = size;
    this.precision = precision;
    this.planned = { factorNumbers: plan.factorNumbers, factorIds: plan.factorIds, stackNumbers: plan.stackNumbers };
    kernels.frontCount.value = plan.frontCount;

    const span = (length: number): [number, number] => [this.allocate(8 * length), length];
    this.spans = {
      values: span(entryCount),
      rowScales: span(size),
      columnScales: span(size),
      vector: span(size),
      saved: span(size),
    };
    for (const name of arrayNames) if (name !== 'saved') kernels[name].value = this.spans[name][0];
    kernels.intermediate.value = this.allocate(8 * size);
    kernels.scratch.value = this.allocate(8 * size);
    const tables = [
      [kernels.rowStarts, pattern.rowStarts],
      [kernels.columns, pattern.columns],
      [kernels.fronts, plan.fronts],
      [kernels.entries, plan.entries],
    ] as const;
    for (const [address, table] of tables) address.value = this.allocate(table.byteLength);

    this.growTo(this.fixedEnd);
    this.arrays = this.createViews();
    this.reserveFor(precision);
    for (const [address, table] of tables) new Int32Array(kernels.memory.buffer, address.value >>> 0).set(table);
  }

  /** Factorises the scaled values. Returns false if some unknown had no pivot at all. */
  factorise(precision: Precision, threshold: number): boolean {
    this.precision = precision;
    this.reserveFor(precision);
    for (;;) {
      const outcome =
        precision === 'single' ? this.kernels.factoriseSingle(threshold) : this.kernels.factoriseDouble(threshold);
      if (outcome === Outcome.Done || outcome === Outcome.NoPivot) return outcome === Outcome.Done;
      const spare = memoryLimit - (this.fixedEnd + this.factorBytes + this.stackBytes + 2 * margin);
      const more = (bytes: number) => bytes + Math.max(pageBytes, Math.min(bytes, spare) / 2);
      if (outcome === Outcome.FactorsFull) this.reserve(more(this.factorBytes), this.stackBytes);
      else this.reserve(this.factorBytes, more(this.stackBytes));
    }
  }

  /** Solves the scaled system in place, in `arrays.vector`. */
  solve(): void {
    if (this.precision === 'single') this.kernels.solveSingle();
    else this.kernels.solveDouble();
  }

  private allocate(bytes: number): number {
    const address = this.fixedEnd;
    this.fixedEnd += aligned(bytes + margin);
    return address;
  }

  /** Allows for some delayed pivots. Pages that are never touched cost nothing. */
  private reserveFor(precision: Precision): void {
    const width = precision === 'single' ? 4 : 8;
    const { factorNumbers, factorIds, stackNumbers } = this.planned;
    const factorBytes = width * factorNumbers + 4 * factorIds;
    const stackBytes = width * stackNumbers;
    const fitting = (memoryLimit - pageBytes - this.fixedEnd) / (factorBytes + stackBytes + 1);
    const allowance = Math.max(1, Math.min(1.2, fitting));
    this.reserve(allowance * factorBytes, allowance * stackBytes);
  }

  private reserve(factorBytes: number, stackBytes: number): void {
    if (factorBytes <= this.factorBytes && stackBytes <= this.stackBytes) return;
    const { kernels } = this;
    const factorsEnd = this.fixedEnd + Math.max(this.factorBytes, aligned(factorBytes));
    const stacksStart = factorsEnd + margin;
    const stacksEnd = stacksStart + Math.max(this.stackBytes, aligned(stackBytes));
    this.growTo(stacksEnd + margin);
    this.factorBytes = factorsEnd - this.fixedEnd;
    this.stackBytes = stacksEnd - stacksStart;
    kernels.factorsStart.value = this.fixedEnd;
    kernels.factorsEnd.value = factorsEnd;
    kernels.stacksStart.value = stacksStart;
    kernels.stacksEnd.value = stacksEnd;
    this.arrays = this.createViews();
  }

  private growTo(bytes: number): void {
    const { memory } = this.kernels;
    if (bytes > memoryLimit) throw tooLargeError(this.size);
    try {
      memory.grow(Math.max(0, Math.ceil((bytes - memory.buffer.byteLength) / pageBytes)));
    } catch {
      throw tooLargeError(this.size);
    }
  }

  private createViews(): Record<ArrayName, Float64Array> {
    const views = arrayNames.map((name) => [name, new Float64Array(this.kernels.memory.buffer, ...this.spans[name])]);
    return Object.fromEntries(views) as Record<ArrayName, Float64Array>;
  }
}
