import type { Elements } from './elements';
import { VertexSets } from './vertex-sets';

const outer = -1;
const absent = -2;

/** How cells of mixed shapes meet. A facet is one cell's side of a face: `cell * stride + face`. */
export class Faces {
  readonly stride: number;
  /** For each facet, the same face seen from the other cell, or a negative number. */
  readonly twins: Int32Array;
  /** The facets that have no cell beyond them. */
  readonly outer: number[] = [];
  /** The facets of each face that more than two cells share. */
  readonly crowded: number[][] = [];
  private readonly sets: VertexSets;

  /** `joined` gives the node that stands for each node, where some were merged. */
  constructor(
    readonly cells: Elements,
    private readonly joined?: Int32Array,
  ) {
    let [most, total] = [0, 0];
    for (let cell = 0; cell < cells.count; cell++) {
      most = Math.max(most, cells.shape(cell).faces.length);
      total += cells.shape(cell).faces.length;
    }
    this.stride = most;
    this.twins = new Int32Array(cells.count * most).fill(absent);
    this.sets = new VertexSets(total, (facet, vertices) => {
      const cell = this.cellOf(facet);
      const corners = cells.shape(cell).faces[facet % most];
      for (let k = 0; k < corners.length; k++) vertices[k] = this.vertex(cell, corners[k]);
      return corners.length;
    });
    for (let cell = 0; cell < cells.count; cell++) {
      for (let face = 0; face < cells.shape(cell).faces.length; face++) this.pair(cell * most + face);
    }
    this.twins.forEach((twin, facet) => twin === outer && this.outer.push(facet));
  }

  cellOf(facet: number): number {
    return Math.floor(facet / this.stride);
  }

  vertex(cell: number, corner: number): number {
    const node = this.cells.node(cell, corner);
    return this.joined ? this.joined[node] : node;
  }

  vertices(facet: number): number[] {
    const cell = this.cellOf(facet);
    return this.cells.shape(cell).faces[facet % this.stride].map((corner) => this.vertex(cell, corner));
  }

  /** The node in the middle of a 2D facet, or -1. */
  middle(facet: number): number {
    return this.cells.middle(this.cellOf(facet), facet % this.stride);
  }

  /** A facet that has these vertices, or -1. */
  find(vertices: ArrayLike<number>, count: number): number {
    return this.sets.find(vertices, count);
  }

  /** One facet of each face that lies between cells of different `regions`. */
  between(regions: Int32Array): number[] {
    const facets: number[] = [];
    this.twins.forEach((twin, facet) => {
      if (twin > facet && regions[this.cellOf(facet)] !== regions[this.cellOf(twin)]) facets.push(facet);
    });
    return facets;
  }

  private pair(facet: number): void {
    const first = this.sets.add(facet);
    if (first === facet) this.twins[facet] = outer;
    else if (this.twins[first] >= 0) this.crowded.push([first, this.twins[first], facet]);
    else {
      this.twins[first] = facet;
      this.twins[facet] = first;
    }
  }
}
