import { boxAround, type Box, type Point } from '../../geometry/point';

/** Asks for `size` within `reach` of the segment a-b, and for a steadily larger size beyond. */
export interface SizeSource {
  a: Point;
  b: Point;
  reach: number;
  size: number;
}

/** A size that holds throughout an area, whose edge is graded by sources of its own. */
export interface SizeZone {
  shape: number;
  size: number;
  contains(x: number, y: number): boolean;
}

export interface SizePlan {
  largest: number;
  /** The increase in size for each unit of distance from a source. */
  slope: number;
  sources: SizeSource[];
  zones: SizeZone[];
  /** Where gaps are too narrow for the sizes, on purpose. */
  unresolved: Box[];
}

export const pointSource = (at: Point, size: number): SizeSource => ({ a: at, b: at, reach: 0, size });

const NODE = 6;

/**
 * Lays out a binary tree depth first. A node is its box, its least size, and a link: where its second child starts, or
 * for a leaf -1 minus where its source starts. A source is a point, the step to its other end, its reach and its size.
 */
function growTree(sources: SizeSource[], nodes: number[], leaves: number[]): void {
  const at = nodes.length;
  if (sources.length === 1) {
    const [{ a, b, reach, size }] = sources;
    const { minX, minY, maxX, maxY } = boxAround([a, b], reach);
    nodes.push(minX, minY, maxX, maxY, size, -1 - leaves.length);
    leaves.push(a.x, a.y, b.x - a.x, b.y - a.y, reach, size);
    return;
  }
  const { minX, minY, maxX, maxY } = boxAround(sources.map(({ a }) => a));
  const axis = maxX - minX > maxY - minY ? 'x' : 'y';
  sources.sort((p, q) => p.a[axis] + p.b[axis] - q.a[axis] - q.b[axis]);
  nodes.push(0, 0, 0, 0, 0, 0);
  growTree(sources.slice(0, sources.length >> 1), nodes, leaves);
  const second = (nodes[at + 5] = nodes.length);
  growTree(sources.slice(sources.length >> 1), nodes, leaves);
  [Math.min, Math.min, Math.max, Math.max, Math.min].forEach((pick, k) => {
    nodes[at + k] = pick(nodes[at + NODE + k], nodes[second + k]);
  });
}

/** The wished edge length at each point: the least that anything in a plan asks for there. */
export class SizeField {
  readonly plan: SizePlan;
  private readonly nodes: Float64Array;
  private readonly leaves: Float64Array;
  private readonly pending = new Int32Array(64);
  /** Queries come in clusters, so the source that decided the last one gives a tight first bound. */
  private latest = 0;

  constructor(plan: SizePlan) {
    this.plan = plan;
    const nodes: number[] = [];
    const leaves: number[] = [];
    if (plan.sources.length > 0) growTree([...plan.sources], nodes, leaves);
    this.nodes = new Float64Array(nodes);
    this.leaves = new Float64Array(leaves);
  }

  at(x: number, y: number): number {
    let size = this.gradedWithin(x, y, 0);
    for (const zone of this.plan.zones) if (zone.size < size && zone.contains(x, y)) size = zone.size;
    return size;
  }

  /** The least size within `radius` of a point, zones aside. */
  gradedWithin(x: number, y: number, radius: number): number {
    const { nodes, pending } = this;
    const { largest, slope } = this.plan;
    if (nodes.length === 0) return largest;
    let size = Math.min(largest, this.askedBy(this.latest, x, y, radius));
    pending[0] = 0;
    for (let count = 1; count > 0;) {
      const node = pending[--count];
      // A gain at the level of rounding is not worth the search, where many sources ask for the same.
      const room = 0.999999 * size - nodes[node + 4];
      if (room <= 0) continue;
      const dx = nodes[node] > x ? nodes[node] - x : nodes[node + 2] < x ? x - nodes[node + 2] : 0;
      const dy = nodes[node + 1] > y ? nodes[node + 1] - y : nodes[node + 3] < y ? y - nodes[node + 3] : 0;
      if (slope * (Math.sqrt(dx * dx + dy * dy) - radius) >= room) continue;
      const link = nodes[node + 5] | 0;
      if (link >= 0) {
        pending[count++] = link;
        pending[count++] = node + NODE;
        continue;
      }
      const asked = this.askedBy(-1 - link, x, y, radius);
      if (asked < size) {
        size = asked;
        this.latest = -1 - link;
      }
    }
    return size;
  }

  private askedBy(leaf: number, x: number, y: number, radius: number): number {
    const { leaves } = this;
    const px = x - leaves[leaf];
    const py = y - leaves[leaf + 1];
    const dx = leaves[leaf + 2];
    const dy = leaves[leaf + 3];
    const along = px * dx + py * dy;
    const t = along <= 0 ? 0 : Math.min(1, along / (dx * dx + dy * dy));
    const beyond = Math.sqrt((px - t * dx) ** 2 + (py - t * dy) ** 2) - leaves[leaf + 4] - radius;
    return leaves[leaf + 5] + (beyond > 0 ? this.plan.slope * beyond : 0);
  }
}
