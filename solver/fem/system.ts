import type { Heap } from '../forms/heap';
import { compileResidual, compileTangent } from '../forms/kernels';
import type { SparseMatrix } from '../linear/sparse-matrix';
import { BoundKernel, cached, type Term } from './bound-kernel';
import type { Field, Space } from './space';
import { findEntry, patternOf, type CellBlock } from './sparsity';

const residualKernel = cached(compileResidual);
const tangentKernel = cached(compileTangent);

/** Unknown fields, laid end to end in one vector of degrees of freedom. */
export class Unknowns {
  readonly values: Float64Array;
  readonly fields: Field[];

  constructor(heap: Heap, shapes: { space: Space; components: number }[]) {
    const lengths = shapes.map(({ space, components }) => space.size * components);
    this.values = heap.doubles(lengths.reduce((total, length) => total + length, 0));
    let start = 0;
    this.fields = shapes.map((shape, k) => ({ ...shape, values: this.values.subarray(start, (start += lengths[k])) }));
  }

  /** The degree of freedom of a field's first value. */
  offset(field: Field): number {
    return (field.values.byteOffset - this.values.byteOffset) / 8;
  }
}

/** Assembles the sum of some weak forms, and its tangent, over all degrees of freedom, constrained or not. */
export class System {
  private readonly vector: Float64Array;
  private readonly residualKernels: BoundKernel[];
  private assembler?: { matrix: SparseMatrix; kernels: BoundKernel[] };

  constructor(
    private readonly heap: Heap,
    readonly unknowns: Unknowns,
    private readonly terms: Term[],
  ) {
    this.vector = heap.doubles(unknowns.values.length);
    this.residualKernels = terms.flatMap((term) => {
      const residual = (name: string): Float64Array => this.vector.subarray(unknowns.offset(term.fields[name]));
      return term.domain.map((batch) => new BoundKernel(heap, residualKernel(term), term, batch, { residual }));
    });
  }

  /** The next call overwrites the array. */
  residual(): Float64Array {
    this.vector.fill(0);
    for (const kernel of this.residualKernels) kernel.run();
    return this.vector;
  }

  /** The next call overwrites the values. */
  tangent(): SparseMatrix {
    const { matrix, kernels } = (this.assembler ??= this.prepareTangent());
    matrix.values.fill(0);
    for (const kernel of kernels) kernel.run();
    return matrix;
  }

  private dofs(field: Field, cells: ArrayLike<number>): Int32Array {
    const { space, components } = field;
    const dofs = new Int32Array(cells.length * space.nodesPerCell * components);
    const offset = this.unknowns.offset(field);
    for (let k = 0, place = 0; k < cells.length; k++) {
      for (let local = 0; local < space.nodesPerCell; local++) {
        for (let c = 0; c < components; c++) dofs[place++] = offset + space.node(cells[k], local) * components + c;
      }
    }
    return dofs;
  }

  private prepareTangent(): { matrix: SparseMatrix; kernels: BoundKernel[] } {
    const jobs = this.terms.flatMap((term) => {
      const names = Object.keys(term.fields).filter((name) => this.unknowns.fields.includes(term.fields[name]));
      const kernel = tangentKernel(term, names);
      return term.domain
        .filter(({ cells }) => cells.length && kernel.blocks.length)
        .map((batch) => {
          const blocks = kernel.blocks.map(({ test, trial }): CellBlock => {
            const [rows, columns] = [test, trial].map((name) => this.dofs(term.fields[name], batch.cells));
            return {
              rows,
              columns,
              height: rows.length / batch.cells.length,
              width: columns.length / batch.cells.length,
            };
          });
          return { term, kernel, batch, blocks };
        });
    });
    const pattern = patternOf(
      this.vector.length,
      jobs.flatMap(({ blocks }) => blocks),
    );
    const matrix = { ...pattern, values: this.heap.doubles(pattern.columns.length) };

    const kernels = jobs.map(({ term, kernel, batch, blocks }) => {
      const slots = this.heap.integers(blocks.reduce((total, { rows, width }) => total + rows.length * width, 0));
      for (let cell = 0, slot = 0; cell < batch.cells.length; cell++) {
        for (const { rows, columns, height, width } of blocks) {
          for (let i = cell * height; i < (cell + 1) * height; i++) {
            for (let j = cell * width; j < (cell + 1) * width; j++)
              slots[slot++] = findEntry(pattern, rows[i], columns[j]);
          }
        }
      }
      return new BoundKernel(this.heap, kernel, term, batch, { slots, output: matrix.values });
    });
    return { matrix, kernels };
  }
}
