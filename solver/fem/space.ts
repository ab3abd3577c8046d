import { cellShapes } from '../mesh/cell-shapes';
import type { Mesh } from '../mesh/mesh';
import { referenceNodes } from './lagrange';

/** Continuous Lagrange functions on all of a mesh or on some of its cells. Degree 0 is one constant over them all. */
export class Space {
  readonly nodesPerCell: number;
  /** For each node of the space, the mesh's node. Over a whole mesh the two numberings are the same. */
  meshNodes: Int32Array;
  /** For each node of the mesh, the space's node or -1. */
  readonly nodeAt: Int32Array;
  private readonly stride: number;

  constructor(
    readonly mesh: Mesh,
    readonly degree: number,
    cells?: ArrayLike<number>,
  ) {
    this.nodesPerCell = referenceNodes(cellShapes[mesh.shape], degree).length;
    this.stride = mesh.cells.length / mesh.cellRegions.length;
    const used = new Uint8Array(mesh.coordinates.length / mesh.dimension);
    for (let k = 0; k < (cells ?? mesh.cellRegions).length; k++) {
      const first = (cells ? cells[k] : k) * this.stride;
      for (let local = 0; local < this.nodesPerCell; local++) used[mesh.cells[first + local]] = 1;
    }
    let count = 0;
    this.nodeAt = Int32Array.from(used, (isUsed) => (degree === 0 ? 0 : isUsed ? count++ : -1));
    this.meshNodes = new Int32Array(degree === 0 ? 1 : count);
    used.forEach((isUsed, node) => {
      if (isUsed) this.meshNodes[this.nodeAt[node]] = node;
    });
  }

  get size(): number {
    return this.meshNodes.length;
  }

  node(cell: number, local: number): number {
    return this.nodeAt[this.mesh.cells[cell * this.stride + local]];
  }
}

/** A function in a space. Its values, each node's components together, lie in the heap. */
export interface Field {
  space: Space;
  components: number;
  values: Float64Array;
}

export type Fields = Record<string, Field>;
