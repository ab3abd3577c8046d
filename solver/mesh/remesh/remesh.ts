import { between, cross, dot, minus, type Point } from '../../geometry/point';
import { grown } from './half-edges';
import { LONGEST, MetricMesh, SHORTEST, type MetricField } from './metric-mesh';
import { smoothVertex } from './smooth';
import { FREE, next, previous, type Triangulation } from './triangulation';

export interface RemeshOptions {
  /** Whether vertices may be added to and removed from a labelled line. By default its edges stay as they are. */
  isResizable?: (label: number) => boolean;
  /** Puts a point on the smooth curve that a resizable line stands for. Without it, lines keep their polygons. */
  snap?: (label: number, point: Point) => Point;
}

/** A collapse may lower quality to this, for flips and smoothing to restore. */
const TOLERABLE = 0.45;
/** Each round can halve an edge, so this spans every scale that doubles can tell apart. */
const MOST_ROUNDS = 60;
/** A few edges can be split and collapsed by turns for ever, so rounds that meet only mild lengths are counted. */
const MILD_ROUNDS = 4;
const POLISHING_ROUNDS = 5;

const INSIDE = 0;
const ON_LINE = 1;
const FIXED = 2;

class Remesher {
  readonly mesh: MetricMesh;
  private readonly options: RemeshOptions;
  private kinds: Uint8Array;
  /** 1 where something changed since the vertex was last smoothed; flips and smoothing skip the rest. */
  private disturbed: Uint8Array;

  constructor(start: Triangulation, field: MetricField, options: RemeshOptions) {
    const mesh = (this.mesh = new MetricMesh(start, field));
    this.options = options;
    this.kinds = new Uint8Array(mesh.vertexCount);
    this.disturbed = new Uint8Array(mesh.vertexCount).fill(1);
    const lines = new Map<number, number[]>();
    for (let edge = 0; edge < mesh.edgeCount; edge++) {
      if (!mesh.leads(edge) || !mesh.isConstrained(edge)) continue;
      for (const end of [mesh.origins[edge], mesh.target(edge)]) lines.set(end, [...(lines.get(end) ?? []), edge]);
    }
    for (const [vertex, edges] of lines) this.kinds[vertex] = this.runsThrough(edges) ? ON_LINE : FIXED;
  }

  /** Longest first, which keeps bisection from making slivers. Returns the greatest length split, or 1. */
  splitLongEdges(): number {
    const { mesh } = this;
    const long: { a: number; b: number; length: number }[] = [];
    for (let edge = 0; edge < mesh.edgeCount; edge++) {
      if (!mesh.leads(edge)) continue;
      const a = mesh.origins[edge];
      const b = mesh.target(edge);
      const length = mesh.length(a, b);
      if (length > LONGEST && (!mesh.isConstrained(edge) || this.isResizable(edge))) long.push({ a, b, length });
    }
    long.sort((first, second) => second.length - first.length);
    return long.filter(({ a, b, length }) => this.split(mesh.find(a, b), length))[0]?.length ?? 1;
  }

  /** Returns the least length collapsed, or 1. */
  collapseShortEdges(): number {
    const { mesh } = this;
    let shortest = 1;
    for (let edge = 0; edge < mesh.edgeCount; edge++) {
      if (!mesh.leads(edge)) continue;
      const a = mesh.origins[edge];
      const b = mesh.target(edge);
      const length = mesh.length(a, b);
      if (length >= SHORTEST || !this.collapse(edge, a, b)) continue;
      shortest = Math.min(shortest, length);
      this.disturbAround(mesh.spokes[a] >= 0 ? a : b);
    }
    return shortest;
  }

  flipEdges(): void {
    const { mesh, disturbed } = this;
    const pending: number[] = [];
    for (let first = 0; first < mesh.edgeCount; first++) {
      if (mesh.leads(first) && disturbed[mesh.origins[first]] && disturbed[mesh.target(first)]) pending.push(first);
      for (let edge = pending.pop(); edge !== undefined; edge = pending.pop()) {
        if (mesh.isConstrained(edge)) continue;
        const twin = mesh.twins[edge];
        const flipped = mesh.flippedQuality(edge);
        // The margin outweighs rounding, so no flip is ever undone and the loop ends.
        if (flipped <= 0 || flipped <= 1.001 * mesh.worstQuality([edge, twin]) + 1e-12) continue;
        mesh.flip(edge);
        for (const side of [edge, previous(edge), twin, previous(twin)]) {
          pending.push(side);
          disturbed[mesh.origins[side]] = 1;
        }
      }
    }
  }

  smooth(): void {
    const { mesh } = this;
    for (let vertex = 0; vertex < mesh.vertexCount; vertex++) {
      if (!this.disturbed[vertex] || mesh.spokes[vertex] < 0 || this.kinds[vertex] !== INSIDE) continue;
      this.disturbed[vertex] = 0;
      if (smoothVertex(mesh, vertex)) this.disturbAround(vertex);
    }
  }

  private disturbAround(vertex: number): void {
    this.disturbed[vertex] = 1;
    for (const edge of this.mesh.fan(vertex)) this.disturbed[this.mesh.target(edge)] = 1;
  }

  private pointOf(vertex: number): Point {
    return { x: this.mesh.x(vertex), y: this.mesh.y(vertex) };
  }

  private isResizable(edge: number): boolean {
    const label = this.mesh.labels[edge];
    return label !== FREE && (this.options.isResizable?.(label) ?? false);
  }

  /** Whether the constrained edges at a vertex are one resizable line, with no corner. */
  private runsThrough(edges: number[]): boolean {
    const { mesh } = this;
    if (edges.length !== 2 || mesh.labels[edges[0]] !== mesh.labels[edges[1]]) return false;
    const [u, v] = edges.map((edge) => minus(this.pointOf(mesh.target(edge)), this.pointOf(mesh.origins[edge])));
    const straight = Math.abs(cross(u, v)) <= 1e-9 * Math.abs(dot(u, v));
    return this.isResizable(edges[0]) && (straight || this.options.snap !== undefined);
  }

  private split(edge: number, length: number): boolean {
    if (edge < 0) return false;
    const { mesh } = this;
    const [a, b] = [mesh.origins[edge], mesh.target(edge)];
    const onLine = mesh.isConstrained(edge);
    // The halves come out equal in a metric whose size varies geometrically along the edge.
    const chord = minus(this.pointOf(b), this.pointOf(a));
    const fraction = 1 / (1 + Math.sqrt(mesh.norm(a, chord.x, chord.y) / mesh.norm(b, chord.x, chord.y)));
    const middle = between(this.pointOf(a), this.pointOf(b), Math.min(0.75, Math.max(0.25, fraction)));
    const { x, y } = (onLine && this.options.snap?.(mesh.labels[edge], middle)) || middle;
    const vertex = mesh.addVertex(x, y);
    for (const side of [edge, mesh.twins[edge]]) {
      if (side < 0) continue;
      const apex = mesh.apex(side);
      const quality = Math.min(
        mesh.quality(mesh.origins[side], vertex, apex),
        mesh.quality(vertex, mesh.target(side), apex),
      );
      const crowded = !onLine && length < 2.5 && mesh.length(vertex, apex) < 0.4;
      // Against a long edge that must stay, splits would only pile up ever flatter triangles.
      const flattens = quality < 0.2 && [next(side), previous(side)].some((other) => this.isLongAndKept(other));
      if (quality < 1e-12 || crowded || flattens) {
        mesh.vertexCount--;
        return false;
      }
    }
    this.kinds = grown(this.kinds, mesh.vertexCount);
    this.kinds[vertex] = onLine ? ON_LINE : INSIDE;
    this.disturbed = grown(this.disturbed, mesh.vertexCount);
    mesh.splitEdge(edge, vertex);
    this.disturbAround(vertex);
    return true;
  }

  private isLongAndKept(edge: number): boolean {
    const { mesh } = this;
    const kept = mesh.isConstrained(edge) && !this.isResizable(edge);
    return kept && mesh.length(mesh.origins[edge], mesh.target(edge)) > LONGEST;
  }

  private collapse(edge: number, a: number, b: number): boolean {
    const { mesh, kinds } = this;
    const removable = mesh.isConstrained(edge) ? ON_LINE : INSIDE;
    const ends = [a, b].filter((end) => kinds[end] === removable);
    if (ends.length === 0 || this.closesLoop(edge) || this.closesLoop(mesh.twins[edge])) return false;
    const floor = Math.min(TOLERABLE, ...ends.map((end) => mesh.worstQuality(mesh.fan(end))));

    if (ends.length === 2 && removable === INSIDE) {
      const home = this.pointOf(b);
      const { x, y } = between(this.pointOf(a), home);
      mesh.move(b, x, y);
      if (Math.min(this.qualityOnceMerged(a, b, a), this.qualityOnceMerged(b, b, a)) >= floor) {
        mesh.collapse(edge, a);
        mesh.sample(b);
        return true;
      }
      mesh.move(b, home.x, home.y);
    }
    const qualities = ends.map((end) => this.qualityOnceMerged(end, a + b - end, end));
    const best = Math.max(...qualities);
    if (best < floor || best <= 0) return false;
    mesh.collapse(edge, ends[qualities.indexOf(best)]);
    return true;
  }

  /** Whether collapsing the edge would lay two constrained edges on each other. */
  private closesLoop(edge: number): boolean {
    return edge >= 0 && this.mesh.isConstrained(next(edge)) && this.mesh.isConstrained(previous(edge));
  }

  /** The worst quality left round `centre` if `removed` merged into `kept`; -1 if that made an edge to split again. */
  private qualityOnceMerged(centre: number, kept: number, removed: number): number {
    const { mesh } = this;
    let worst = 1;
    for (const edge of mesh.fan(centre)) {
      const [b, c] = [mesh.target(edge), mesh.apex(edge)];
      if (b === kept || c === kept || b === removed || c === removed) continue;
      if (Math.max(mesh.length(kept, b), mesh.length(kept, c)) > LONGEST) return -1;
      worst = Math.min(worst, mesh.quality(kept, b, c));
    }
    return worst;
  }
}

/**
 * Splits, collapses, flips and smooths until the edges are of about unit length in the metric. Labelled edges, the
 * outside and the edges between regions stay where they are. Surviving vertices keep their order and come first.
 */
export function remesh(start: Triangulation, field: MetricField, options: RemeshOptions = {}): Triangulation {
  const remesher = new Remesher(start, field, options);
  for (let round = 0, mild = 0; round < MOST_ROUNDS && mild < MILD_ROUNDS; round++) {
    const longest = remesher.splitLongEdges();
    remesher.flipEdges();
    const shortest = remesher.collapseShortEdges();
    remesher.flipEdges();
    remesher.smooth();
    if (longest === 1 && shortest === 1 && round > 0) break;
    if (longest < 2.2 && shortest > 0.35) mild++;
  }
  for (let round = 0; round < POLISHING_ROUNDS; round++) {
    remesher.flipEdges();
    remesher.smooth();
  }
  return remesher.mesh.toTriangulation();
}
