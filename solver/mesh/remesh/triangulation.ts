/** The label of an edge that is no constraint. */
export const FREE = -1;

/** Straight-sided anticlockwise triangles. Edge `3 * triangle + k` runs from corner k to the next. */
export interface Triangulation {
  /** x, y for each vertex. */
  points: Float64Array;
  triangles: Int32Array;
  /** For each triangle, a number that its descendants inherit. */
  regions: Int32Array;
  /** For each edge, `FREE` or the number of the line that it must stay on; equal on both sides. */
  labels: Int32Array;
}

export const next = (edge: number): number => (edge % 3 === 2 ? edge - 2 : edge + 1);
export const previous = (edge: number): number => (edge % 3 === 0 ? edge + 2 : edge - 1);
export const triangleOf = (edge: number): number => (edge / 3) | 0;
