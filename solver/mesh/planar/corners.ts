import { MetricMesh, isotropicMetric } from '../remesh/metric-mesh';
import { smoothVertex } from '../remesh/smooth';
import { next, previous, type Triangulation } from '../remesh/triangulation';

/** Enough for angles of over 23 degrees. */
const FAIR_QUALITY = 0.63;

/**
 * Divides each cell that fills a corner by itself, where the corner is wide enough. Between two walls such a cell has
 * one free velocity node, too few to determine the pressure in the corner.
 */
export function divideCornerCells(start: Triangulation): Triangulation {
  const mesh = new MetricMesh(
    start,
    isotropicMetric(() => 1),
  );
  const isInside = (vertex: number): boolean =>
    mesh.fan(vertex).every((edge) => !mesh.isConstrained(edge) && !mesh.isConstrained(previous(edge)));

  for (let edge = 0; edge < mesh.edgeCount; edge++) {
    if (mesh.isConstrained(edge) || !mesh.isConstrained(next(edge)) || !mesh.isConstrained(previous(edge))) continue;
    const twin = mesh.twins[edge];
    const [a, b, corner, across] = [mesh.origins[edge], mesh.target(edge), mesh.apex(edge), mesh.apex(twin)];
    if (isInside(across) && mesh.flippedQuality(edge) > 0) {
      const [x, y] = [mesh.x(across), mesh.y(across)];
      mesh.flip(edge);
      smoothVertex(mesh, across);
      if (mesh.worstQuality(mesh.fan(across)) >= FAIR_QUALITY) continue;
      mesh.move(across, x, y);
      mesh.flip(next(edge));
    }
    const middle = mesh.addVertex((mesh.x(a) + mesh.x(b)) / 2, (mesh.y(a) + mesh.y(b)) / 2);
    const ring = [a, across, b, corner];
    if (ring.some((vertex, i) => mesh.quality(middle, vertex, ring[(i + 1) % 4]) < FAIR_QUALITY)) continue;
    mesh.splitEdge(mesh.find(a, b), middle);
    smoothVertex(mesh, middle);
  }
  return mesh.toTriangulation();
}
