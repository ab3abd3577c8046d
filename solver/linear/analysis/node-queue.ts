/** A binary heap of nodes, least key first, whose keys can change. */
export class NodeQueue {
  length = 0;
  private readonly nodes: Int32Array;
  private readonly keys: Float64Array;
  private readonly slots: Int32Array;

  constructor(capacity: number) {
    this.nodes = new Int32Array(capacity);
    this.keys = new Float64Array(capacity);
    this.slots = new Int32Array(capacity).fill(-1);
  }

  get first(): number {
    return this.nodes[0];
  }

  /** Adds the node, or changes its key. */
  set(node: number, key: number): void {
    this.settle(this.slots[node] < 0 ? this.length++ : this.slots[node], node, key);
  }

  remove(node: number): void {
    const slot = this.slots[node];
    if (slot < 0) return;
    this.slots[node] = -1;
    const last = --this.length;
    if (slot < last) this.settle(slot, this.nodes[last], this.keys[last]);
  }

  clear(): void {
    while (this.length > 0) this.slots[this.nodes[--this.length]] = -1;
  }

  private settle(slot: number, node: number, key: number): void {
    const { nodes, keys, slots, length } = this;
    for (let parent = (slot - 1) >> 1; slot > 0 && keys[parent] >= key; slot = parent, parent = (slot - 1) >> 1) {
      keys[slot] = keys[parent];
      slots[(nodes[slot] = nodes[parent])] = slot;
    }
    for (let child = 2 * slot + 1; child < length; slot = child, child = 2 * slot + 1) {
      if (child + 1 < length && keys[child + 1] < keys[child]) child++;
      if (keys[child] >= key) break;
      keys[slot] = keys[child];
      slots[(nodes[slot] = nodes[child])] = slot;
    }
    keys[slot] = key;
    slots[(nodes[slot] = node)] = slot;
  }
}
