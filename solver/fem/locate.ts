import { cellShapes } from '../mesh/cell-shapes';
import type { Mesh } from '../mesh/mesh';
import { depthInCell, lagrangeBasis, referenceNodes, type Basis } from './lagrange';

export interface Location {
  cell: number;
  /** On the reference cell. */
  local: number[];
  /** Negative outside the cell, as a fraction of its size. */
  depth: number;
}

/** Solves a small dense system, given as rows that end in their right-hand sides. */
function solveRows(rows: number[][]): number[] {
  for (let k = 0; k < rows.length; k++) {
    rows.splice(k, 0, ...rows.splice(k).sort((a, b) => Math.abs(b[k]) - Math.abs(a[k])));
    const pivot = (rows[k] = rows[k].map((entry) => entry / rows[k][k]));
    rows = rows.map((row) => (row === pivot ? row : row.map((entry, j) => entry - row[k] * pivot[j])));
  }
  return rows.map((row) => row[rows.length]);
}

/** Finds points in curved cells whose nodes are at `positions`, which may change between calls. */
export class Locator {
  private readonly basis: Basis;
  private readonly stride: number;

  constructor(
    private readonly mesh: Mesh,
    private readonly positions: Float64Array,
  ) {
    this.basis = lagrangeBasis(cellShapes[mesh.shape], mesh.order);
    this.stride = mesh.cells.length / mesh.cellRegions.length;
  }

  /** Of `cells`, the one that holds `point` most deeply or misses it most narrowly, if any is near. */
  find(point: readonly number[], cells: Iterable<number>): Location | undefined {
    let best: Location | undefined;
    for (const cell of cells) {
      const found = this.isNear(point, cell) ? this.invert(point, cell) : undefined;
      if (found && (!best || found.depth > best.depth)) best = found;
    }
    return best;
  }

  private coordinate(cell: number, node: number, axis: number): number {
    return this.positions[this.mesh.cells[cell * this.stride + node] * this.mesh.dimension + axis];
  }

  private isNear(point: readonly number[], cell: number): boolean {
    for (let axis = 0; axis < point.length; axis++) {
      let [low, high] = [Infinity, -Infinity];
      for (let node = 0; node < this.stride; node++) {
        low = Math.min(low, this.coordinate(cell, node, axis));
        high = Math.max(high, this.coordinate(cell, node, axis));
      }
      if (Math.abs(point[axis] - (low + high) / 2) > 0.75 * (high - low)) return false;
    }
    return true;
  }

  private invert(point: readonly number[], cell: number): Location | undefined {
    const shape = cellShapes[this.mesh.shape];
    let [local] = referenceNodes(shape, 0);
    for (let iteration = 0; iteration < 20; iteration++) {
      const columns = [...point.map((_, axis) => this.basis(local, [axis])), this.basis(local)];
      const rows = point.map((target, axis) =>
        columns.map((weights) =>
          weights.reduce((sum, weight, node) => sum + weight * (this.coordinate(cell, node, axis) - target), 0),
        ),
      );
      const step = solveRows(rows);
      local = local.map((x, axis) => x - step[axis]);
      if (Math.hypot(...step) < 1e-10) return { cell, local, depth: depthInCell(shape, local) };
    }
    return undefined;
  }
}
