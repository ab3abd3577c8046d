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
}

export const pointSource = (at: Point, size: number): SizeSource => ({ a: at, b: at, reach: 0, size });

interface Branch extends Box {
  smallest: number;
  sources: SizeSource[];
  halves?: [Branch, Branch];
}

function branchOf(sources: SizeSource[]): Branch {
  if (sources.length <= 4) {
    const boxes = sources.map(({ a, b, reach }) => boxAround([a, b], reach));
    return { ...union(boxes), smallest: Math.min(...sources.map(({ size }) => size)), sources, halves: undefined };
  }
  const { minX, minY, maxX, maxY } = boxAround(sources.map(({ a }) => a));
  const axis = maxX - minX > maxY - minY ? 'x' : 'y';
  sources.sort((p, q) => p.a[axis] + p.b[axis] - q.a[axis] - q.b[axis]);
  const half = sources.length >> 1;
  const halves: [Branch, Branch] = [branchOf(sources.slice(0, half)), branchOf(sources.slice(half))];
  return { ...union(halves), smallest: Math.min(halves[0].smallest, halves[1].smallest), sources: [], halves };
}

function union(boxes: Box[]): Box {
  return boxAround(
    boxes.flatMap(({ minX, minY, maxX, maxY }) => [
      { x: minX, y: minY },
      { x: maxX, y: maxY },
    ]),
  );
}

function distanceToSegment({ a, b }: SizeSource, x: number, y: number): number {
  const dx = b.x - a.x;
  const dy = b.y - a.y;
  const along = (x - a.x) * dx + (y - a.y) * dy;
  const t = along <= 0 ? 0 : Math.min(1, along / (dx * dx + dy * dy));
  return Math.sqrt((x - a.x - t * dx) ** 2 + (y - a.y - t * dy) ** 2);
}

/** The wished edge length at each point: the least that anything in a plan asks for there. */
export class SizeField {
  readonly plan: SizePlan;
  private readonly root: Branch;

  constructor(plan: SizePlan) {
    this.plan = plan;
    this.root = branchOf(plan.sources.filter(({ size }) => size < plan.largest));
  }

  at(x: number, y: number): number {
    let size = this.gradedWithin(x, y, 0);
    for (const zone of this.plan.zones) if (zone.size < size && zone.contains(x, y)) size = zone.size;
    return size;
  }

  /** The least size within `radius` of a point, zones aside. */
  gradedWithin(x: number, y: number, radius: number): number {
    return this.search(this.root, x, y, radius, this.plan.largest);
  }

  private lowerBound(branch: Branch, x: number, y: number, radius: number): number {
    const dx = Math.max(branch.minX - x, x - branch.maxX, 0);
    const dy = Math.max(branch.minY - y, y - branch.maxY, 0);
    return branch.smallest + this.plan.slope * Math.max(0, Math.sqrt(dx * dx + dy * dy) - radius);
  }

  private search(branch: Branch, x: number, y: number, radius: number, bound: number): number {
    let size = bound;
    if (!branch.halves) {
      for (const source of branch.sources) {
        const beyond = Math.max(0, distanceToSegment(source, x, y) - source.reach - radius);
        size = Math.min(size, source.size + this.plan.slope * beyond);
      }
      return size;
    }
    const first = this.lowerBound(branch.halves[0], x, y, radius);
    const second = this.lowerBound(branch.halves[1], x, y, radius);
    const nearer = first <= second ? 0 : 1;
    if (Math.min(first, second) < size) size = this.search(branch.halves[nearer], x, y, radius, size);
    if (Math.max(first, second) < size) size = this.search(branch.halves[1 - nearer], x, y, radius, size);
    return size;
  }
}
