import type { SparseMatrix } from '../linear/sparse-matrix';
import { collectPattern, findEntry, groupByKey } from './sparsity';

interface Links {
  dofs: number[];
  equations: number[];
  weights: number[];
}

/**
 * Every constraint is a statement of which degrees of freedom follow which unknowns: a fixed one follows none, a
 * sliding node follows its tangents, and a periodic copy or the other side of an interface follows the same ones.
 */
export class ReductionBuilder {
  private count = 0;
  private readonly rows: Links = { dofs: [], equations: [], weights: [] };
  private readonly columns: Links = { dofs: [], equations: [], weights: [] };

  constructor(private readonly dofCount: number) {}

  newEquation(): number {
    return this.count++;
  }

  /** The degree of freedom moves with the unknown, and its residual adds to that unknown's equation. */
  link(dof: number, equation: number, weight = 1): void {
    this.linkResidual(dof, equation, weight);
    push(this.columns, dof, equation, weight);
  }

  /** The residual adds to the equation, but the degree of freedom stays as it is. */
  linkResidual(dof: number, equation: number, weight = 1): void {
    push(this.rows, dof, equation, weight);
  }

  build(): Reduction {
    return new Reduction(this.count, this.dofCount, this.rows, this.columns);
  }
}

function push(links: Links, dof: number, equation: number, weight: number): void {
  if (weight === 0) return;
  links.dofs.push(dof);
  links.equations.push(equation);
  links.weights.push(weight);
}

/** Links sorted by one end: `starts` indexes that end, and `others` holds the other. */
interface SortedLinks {
  starts: Int32Array;
  others: Int32Array;
  weights: Float64Array;
}

function sortLinks(keyCount: number, keys: number[], others: number[], weights: number[]): SortedLinks {
  const { starts, items } = groupByKey(keyCount, keys);
  return { starts, others: items.map((k) => others[k]), weights: Float64Array.from(items, (k) => weights[k]) };
}

function addLinked({ starts, others, weights }: SortedLinks, from: Float64Array, to: Float64Array): void {
  for (let key = 0; key < to.length; key++) {
    for (let k = starts[key]; k < starts[key + 1]; k++) to[key] += weights[k] * from[others[k]];
  }
}

/** Takes residuals and tangents over all degrees of freedom to the free unknowns, and unknowns back. */
export class Reduction {
  private readonly rows: SortedLinks;
  private readonly columns: SortedLinks;
  private reduced?: { matrix: SparseMatrix; sources: Int32Array; targets: Int32Array; weights: Float64Array };

  constructor(
    readonly size: number,
    dofCount: number,
    rows: Links,
    columns: Links,
  ) {
    this.rows = sortLinks(size, rows.equations, rows.dofs, rows.weights);
    this.columns = sortLinks(dofCount, columns.dofs, columns.equations, columns.weights);
  }

  /** Adds the unknowns' part to `dofs`, which holds the prescribed part. */
  expand(unknowns: Float64Array, dofs: Float64Array): void {
    addLinked(this.columns, unknowns, dofs);
  }

  reduceVector(residual: Float64Array, reduced: Float64Array): void {
    addLinked(this.rows, residual, reduced.fill(0));
  }

  /** The first degree of freedom whose residual adds to an equation. */
  dofOf(equation: number): number {
    return this.rows.others[this.rows.starts[equation]];
  }

  /** Every call must bring the same pattern, and overwrites the last call's values. */
  reduceMatrix(full: SparseMatrix): SparseMatrix {
    const { matrix, sources, targets, weights } = (this.reduced ??= this.plan(full));
    const [from, to] = [full.values, matrix.values.fill(0)];
    for (let k = 0; k < sources.length; k++) to[targets[k]] += weights[k] * from[sources[k]];
    return matrix;
  }

  private plan(full: SparseMatrix): NonNullable<Reduction['reduced']> {
    const { rows, columns } = this;
    const visitRow = (row: number, visit: (column: number, source: number, weight: number) => void): void => {
      for (let i = rows.starts[row]; i < rows.starts[row + 1]; i++) {
        const dof = rows.others[i];
        for (let source = full.rowStarts[dof]; source < full.rowStarts[dof + 1]; source++) {
          const other = full.columns[source];
          for (let j = columns.starts[other]; j < columns.starts[other + 1]; j++) {
            visit(columns.others[j], source, rows.weights[i] * columns.weights[j]);
          }
        }
      }
    };
    let count = 0;
    const pattern = collectPattern(this.size, (row, add) =>
      visitRow(row, (column) => {
        count++;
        add(column);
      }),
    );
    const [sources, targets, weights] = [new Int32Array(count), new Int32Array(count), new Float64Array(count)];
    for (let row = 0, k = 0; row < this.size; row++) {
      visitRow(row, (column, source, weight) => {
        sources[k] = source;
        targets[k] = findEntry(pattern, row, column);
        weights[k++] = weight;
      });
    }
    return { matrix: { ...pattern, values: new Float64Array(pattern.columns.length) }, sources, targets, weights };
  }
}
