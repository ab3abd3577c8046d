/** Writes the vertices of an item, and returns how many there are. */
export type ReadVertices = (item: number, vertices: Int32Array) => number;

/** A hash table that finds a cell or face by its vertices, in any order. */
export class VertexSets {
  private readonly slots: Int32Array;
  private readonly wanted = new Int32Array(8);
  private readonly held = new Int32Array(8);

  constructor(
    capacity: number,
    private readonly read: ReadVertices,
  ) {
    this.slots = new Int32Array(2 ** Math.ceil(Math.log2(1.3 * capacity + 2))).fill(-1);
  }

  /** The item that was added with these vertices, or -1. */
  find(vertices: ArrayLike<number>, count: number): number {
    return this.slots[this.slotOf(vertices, count)];
  }

  /** The first item that has the same vertices: this one, if it is new. */
  add(item: number): number {
    const slot = this.slotOf(this.wanted, this.read(item, this.wanted));
    if (this.slots[slot] < 0) this.slots[slot] = item;
    return this.slots[slot];
  }

  private slotOf(vertices: ArrayLike<number>, count: number): number {
    let hash = 0;
    for (let k = 0; k < count; k++) {
      const mixed = Math.imul(vertices[k] + 1, 0x9e3779b1);
      hash = (hash + Math.imul(mixed ^ (mixed >>> 15), 0x85ebca6b)) | 0;
    }
    const mask = this.slots.length - 1;
    let slot = (hash ^ (hash >>> 16)) & mask;
    while (this.slots[slot] >= 0 && !this.has(this.slots[slot], vertices, count)) slot = (slot + 1) & mask;
    return slot;
  }

  private has(item: number, vertices: ArrayLike<number>, count: number): boolean {
    const { held } = this;
    if (this.read(item, held) !== count) return false;
    for (let k = 0; k < count; k++) {
      let place = 0;
      while (place < count && held[place] !== vertices[k]) place++;
      if (place === count) return false;
      held[place] = -1;
    }
    return true;
  }
}
