import type { CellShapeName } from './cell-shapes';

export interface FrameField {
  name: string;
  components: number;
  values: Float32Array;
}

/**
 * The solution at one instant, as it is stored and drawn. Each material has its own copy of the nodes that it shares
 * with another, so that values may jump there. Vectors have three components in any dimension.
 */
export interface Frame {
  shape: CellShapeName;
  order: 1 | 2;
  /** The current, deformed position of each point: x, y, z. */
  points: Float64Array;
  cells: Int32Array;
  /** For each cell, its place in the mesh's regions. */
  cellRegions: Int32Array;
  /** For each cell, 1 in a solid and 0 in a fluid. */
  cellIsSolid: Uint8Array;
  /** `velocity`, `pressure`, `displacement` (of the mesh, in a fluid) and Cauchy `stress` (xx yy zz xy yz xz). */
  fields: FrameField[];
}
