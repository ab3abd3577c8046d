import { LONGEST, type MetricMesh } from './metric-mesh';

/** Below this quality a vertex is worth a search for its best place. */
const POOR = 0.8;
/** Below this quality a vertex may move even if that makes an edge too long. */
const DIRE = 0.65;
/** A move shorter than this in the metric is not worth sampling the metric again. */
const NEGLIGIBLE = 0.015;

/** Moves a vertex to the mean of the places that would make each of its triangles equilateral, if that helps. */
function centre(mesh: MetricMesh, vertex: number, fan: number[], worst: number): number {
  const { tensors } = mesh;
  const x = mesh.x(vertex);
  const y = mesh.y(vertex);
  let dx = 0;
  let dy = 0;
  for (const edge of fan) {
    const b = mesh.target(edge);
    const c = mesh.apex(edge);
    const m11 = tensors[3 * vertex] + tensors[3 * b] + tensors[3 * c];
    const m12 = tensors[3 * vertex + 1] + tensors[3 * b + 1] + tensors[3 * c + 1];
    const m22 = tensors[3 * vertex + 2] + tensors[3 * b + 2] + tensors[3 * c + 2];
    const ex = mesh.x(c) - mesh.x(b);
    const ey = mesh.y(c) - mesh.y(b);
    const height = Math.sqrt(0.75 / (m11 * m22 - m12 * m12));
    dx += mesh.x(b) - x + ex / 2 - height * (m12 * ex + m22 * ey);
    dy += mesh.y(b) - y + ey / 2 + height * (m11 * ex + m12 * ey);
  }
  for (let step = 1; step > 0.2; step /= 2) {
    mesh.move(vertex, x + (step * dx) / fan.length, y + (step * dy) / fan.length);
    const moved = mesh.worstQuality(fan);
    if (moved > Math.min(worst, 0.9)) return moved;
  }
  mesh.move(vertex, x, y);
  return worst;
}

/** Climbs the quality of the worst triangle, stepping along the vertex's own edges so as to suit any metric. */
function climb(mesh: MetricMesh, vertex: number, fan: number[], start: number): void {
  let worst = start;
  for (let step = 0.16; step > 0.015; step /= 2) {
    for (const edge of fan) {
      for (const signed of [step, -step]) {
        const x = mesh.x(vertex);
        const y = mesh.y(vertex);
        const towards = mesh.target(edge);
        mesh.move(vertex, x + signed * (mesh.x(towards) - x), y + signed * (mesh.y(towards) - y));
        const moved = mesh.worstQuality(fan);
        if (moved > worst) worst = moved;
        else mesh.move(vertex, x, y);
      }
    }
  }
}

function longestSpoke(mesh: MetricMesh, vertex: number, fan: number[]): number {
  let longest = 0;
  for (const edge of fan) longest = Math.max(longest, mesh.length(vertex, mesh.target(edge)));
  return longest;
}

/** Returns whether the vertex moved. */
export function smoothVertex(mesh: MetricMesh, vertex: number): boolean {
  const fan = mesh.fan(vertex);
  const x = mesh.x(vertex);
  const y = mesh.y(vertex);
  const before = mesh.worstQuality(fan);
  const longest = longestSpoke(mesh, vertex, fan);
  const worst = centre(mesh, vertex, fan, before);
  if (worst < POOR) climb(mesh, vertex, fan, worst);
  else if (mesh.norm(vertex, mesh.x(vertex) - x, mesh.y(vertex) - y) < NEGLIGIBLE) mesh.move(vertex, x, y);
  if (longestSpoke(mesh, vertex, fan) > Math.max(longest, LONGEST) && before > DIRE) mesh.move(vertex, x, y);
  const moved = mesh.x(vertex) !== x || mesh.y(vertex) !== y;
  if (moved) mesh.sample(vertex);
  return moved;
}
