import { faceNeighbours } from '../topology';
import { FREE, next, previous, triangleOf, type Triangulation } from './triangulation';

export function grown<Values extends Float64Array | Int32Array | Uint8Array>(values: Values, length: number): Values {
  if (length <= values.length) return values;
  const larger = new (values.constructor as new (length: number) => Values)(2 * length);
  larger.set(values);
  return larger;
}

/** A triangulation under local edits. The edits keep the topology sound; callers answer for the geometry. */
export class HalfEdges {
  points: Float64Array;
  /** The vertex at which each edge starts; -1 throughout a removed triangle. */
  origins: Int32Array;
  twins: Int32Array;
  labels: Int32Array;
  regions: Int32Array;
  vertexCount: number;
  edgeCount: number;
  /** One edge out of each vertex, or -1 if no triangle uses it. */
  spokes: Int32Array;

  constructor({ points, triangles, regions, labels }: Triangulation) {
    this.points = points.slice();
    this.origins = triangles.slice();
    this.labels = labels.slice();
    this.regions = regions.slice();
    this.vertexCount = points.length / 2;
    this.edgeCount = triangles.length;
    this.twins = faceNeighbours({ shape: 'triangle', order: 1, cells: triangles, vertexCount: this.vertexCount });
    this.spokes = new Int32Array(this.vertexCount).fill(-1);
    triangles.forEach((vertex, edge) => (this.spokes[vertex] = edge));
  }

  x(vertex: number): number {
    return this.points[2 * vertex];
  }

  y(vertex: number): number {
    return this.points[2 * vertex + 1];
  }

  target(edge: number): number {
    return this.origins[next(edge)];
  }

  apex(edge: number): number {
    return this.origins[previous(edge)];
  }

  /** True for just one half of each edge that still exists. */
  leads(edge: number): boolean {
    return this.origins[edge] >= 0 && this.twins[edge] < edge;
  }

  /** Whether the edge is labelled, on the outside, or between regions. */
  isConstrained(edge: number): boolean {
    const twin = this.twins[edge];
    return twin < 0 || this.labels[edge] !== FREE || this.regions[triangleOf(edge)] !== this.regions[triangleOf(twin)];
  }

  /** The edges out of a vertex, one for each triangle. Where two fans touch at a point, only those of one fan. */
  fan(vertex: number): number[] {
    const { twins } = this;
    const first = this.spokes[vertex];
    const edges: number[] = [];
    let edge = first;
    while (edge >= 0) {
      edges.push(edge);
      edge = twins[previous(edge)];
      if (edge === first) return edges;
    }
    for (edge = first; edge >= 0 && twins[edge] >= 0; edges.push(edge)) edge = next(twins[edge]);
    return edges;
  }

  /** The edge from one vertex to another, or -1. */
  find(from: number, to: number): number {
    for (const edge of this.fan(to)) if (this.apex(edge) === from) return previous(edge);
    return this.fan(from).find((edge) => this.target(edge) === to) ?? -1;
  }

  addVertex(x: number, y: number): number {
    const vertex = this.vertexCount++;
    this.points = grown(this.points, 2 * this.vertexCount);
    this.spokes = grown(this.spokes, this.vertexCount);
    this.spokes[vertex] = -1;
    this.move(vertex, x, y);
    return vertex;
  }

  move(vertex: number, x: number, y: number): void {
    this.points[2 * vertex] = x;
    this.points[2 * vertex + 1] = y;
  }

  /** Turns a-b, between the apexes c and d, into c-d. Afterwards `edge` is a-d and its old twin is b-c. */
  flip(edge: number): void {
    const twin = this.twins[edge];
    const [besideEdge, besideTwin] = [next(edge), next(twin)];
    const [c, d] = [this.apex(edge), this.apex(twin)];
    this.link(edge, this.twins[besideTwin], this.labels[besideTwin]);
    this.link(twin, this.twins[besideEdge], this.labels[besideEdge]);
    this.link(besideEdge, besideTwin, FREE);
    this.origins[besideEdge] = d;
    this.origins[besideTwin] = c;
    this.spokes[this.origins[edge]] = edge;
    this.spokes[this.origins[twin]] = twin;
  }

  splitEdge(edge: number, vertex: number): void {
    const twin = this.twins[edge];
    const label = this.labels[edge];
    const secondHalf = this.splitSide(edge, vertex);
    this.link(secondHalf, twin, label);
    if (twin >= 0) this.link(edge, this.splitSide(twin, vertex), label);
  }

  splitTriangle(triangle: number, vertex: number): void {
    const edge = 3 * triangle;
    const [a, b, c] = [this.origins[edge], this.target(edge), this.apex(edge)];
    const second = this.addTriangle(b, c, vertex, this.regions[triangle]);
    const third = this.addTriangle(c, a, vertex, this.regions[triangle]);
    this.origins[edge + 2] = vertex;
    this.link(second, this.twins[edge + 1], this.labels[edge + 1]);
    this.link(third, this.twins[edge + 2], this.labels[edge + 2]);
    this.link(edge + 1, second + 2, FREE);
    this.link(second + 1, third + 2, FREE);
    this.link(third + 1, edge + 2, FREE);
  }

  /** Merges `removed`, one end of the edge, into the other end. */
  collapse(edge: number, removed: number): void {
    const kept = this.origins[edge] + this.target(edge) - removed;
    for (const spoke of this.fan(removed)) this.origins[spoke] = kept;
    for (const side of [edge, this.twins[edge]]) {
      if (side < 0) continue;
      const outer = [this.twins[next(side)], this.twins[previous(side)]];
      const label = Math.max(this.labels[next(side)], this.labels[previous(side)]);
      outer.forEach((survivor, i) => {
        if (survivor < 0) return;
        this.link(survivor, outer[1 - i], label);
        this.spokes[this.origins[survivor]] = survivor;
        this.spokes[this.target(survivor)] = next(survivor);
      });
      this.origins.fill(-1, side - (side % 3), side - (side % 3) + 3);
    }
    this.spokes[removed] = -1;
  }

  /** The triangles that remain and pass `keep`, with unused vertices dropped and the rest in their old order. */
  toTriangulation(keep: (region: number) => boolean = () => true): Triangulation {
    const { origins } = this;
    const isKept = (edge: number): boolean => origins[edge] >= 0 && keep(this.regions[triangleOf(edge)]);
    const numbers = new Int32Array(this.vertexCount).fill(-1);
    let edgeCount = 0;
    for (let edge = 0; edge < this.edgeCount; edge++) {
      if (!isKept(edge)) continue;
      numbers[origins[edge]] = 0;
      edgeCount++;
    }
    const points = new Float64Array(2 * this.vertexCount);
    let vertexCount = 0;
    for (let vertex = 0; vertex < this.vertexCount; vertex++) {
      if (numbers[vertex] < 0) continue;
      points[2 * vertexCount] = this.x(vertex);
      points[2 * vertexCount + 1] = this.y(vertex);
      numbers[vertex] = vertexCount++;
    }
    const triangles = new Int32Array(edgeCount);
    const labels = new Int32Array(edgeCount);
    const regions = new Int32Array(edgeCount / 3);
    for (let edge = 0, copy = 0; edge < this.edgeCount; edge++) {
      if (!isKept(edge)) continue;
      regions[triangleOf(copy)] = this.regions[triangleOf(edge)];
      triangles[copy] = numbers[origins[edge]];
      labels[copy++] = this.labels[edge];
    }
    return { points: points.slice(0, 2 * vertexCount), triangles, regions, labels };
  }

  /** Shortens `edge` to end at `vertex`, and returns the edge that carries on from there. */
  private splitSide(edge: number, vertex: number): number {
    const beside = next(edge);
    const added = this.addTriangle(vertex, this.origins[beside], this.apex(edge), this.regions[triangleOf(edge)]);
    this.origins[beside] = vertex;
    this.link(added + 1, this.twins[beside], this.labels[beside]);
    this.link(added + 2, beside, FREE);
    return added;
  }

  private addTriangle(a: number, b: number, c: number, region: number): number {
    const edge = this.edgeCount;
    this.edgeCount += 3;
    this.origins = grown(this.origins, this.edgeCount);
    this.twins = grown(this.twins, this.edgeCount);
    this.labels = grown(this.labels, this.edgeCount);
    this.regions = grown(this.regions, this.edgeCount / 3);
    this.regions[edge / 3] = region;
    [a, b, c].forEach((vertex, k) => {
      this.origins[edge + k] = vertex;
      this.spokes[vertex] = edge + k;
    });
    return edge;
  }

  private link(edge: number, twin: number, label: number): void {
    this.twins[edge] = twin;
    this.labels[edge] = label;
    if (twin < 0) return;
    this.twins[twin] = edge;
    this.labels[twin] = label;
  }
}
