import type { SparseMatrix } from '../../solver/linear/sparse-matrix';
import { MatrixBuilder } from './matrices';

export interface Problem {
  cells: [across: number, up: number];
  cellSize?: [width: number, height: number];
  /** Which nodes have no velocity. `pin` is one corner, about which the body can still turn. */
  held: 'nothing' | 'pin' | 'left' | 'all';
  /** Viscosity, or shear modulus, in each column of cells. */
  stiffness?: (column: number) => number;
  /** Density over the time step. */
  inertia?: number;
  /** Density times the speed of a flow along x. */
  convection?: number;
  /** The reciprocal of the bulk modulus. Without it, the pattern has no pressure block. */
  compliance?: number;
}

const trianglesOfCell = [
  [0, 0, 2, 0, 2, 2],
  [0, 0, 2, 2, 0, 2],
];
const nodeCorners = [0, 1, 2].flatMap((a) => [0, 1, 2].filter((b) => b >= a).map((b) => [a, b]));
const quadraturePoints = [0, 1, 2].map((near) => [0, 1, 2].map((corner) => (corner === near ? 2 / 3 : 1 / 6)));

/** P2 velocities, then P1 pressures, on a rectangle cut into triangles. */
export function taylorHood(problem: Problem): SparseMatrix & { velocities: number } {
  const { cells, cellSize = [1, 1], held, stiffness = () => 1, inertia = 0, convection = 0, compliance } = problem;
  const [across, up] = cells;
  const isHeld = (i: number, j: number) =>
    ({ nothing: false, pin: i + j === 0, left: i === 0, all: i % (2 * across) === 0 || j % (2 * up) === 0 })[held];
  let velocities = 0;
  const firstVelocity = Array.from({ length: 2 * across + 1 }, (_, i) =>
    Array.from({ length: 2 * up + 1 }, (_, j) => (isHeld(i, j) ? -2 : (velocities += 2) - 2)),
  );
  const builder = new MatrixBuilder(velocities + (across + 1) * (up + 1));
  const weight = (cellSize[0] * cellSize[1]) / 6;

  function addTriangle(i: number[], j: number[], modulus: number) {
    const slopes = [1, 2, 0].map((next) => {
      const last = (next + 1) % 3;
      return [(j[next] - j[last]) / 2 / cellSize[0], (i[last] - i[next]) / 2 / cellSize[1]];
    });
    const pressures = i.map((_, corner) => velocities + (i[corner] / 2) * (up + 1) + j[corner] / 2);
    for (const point of quadraturePoints) {
      const basis = nodeCorners.map(([a, b]) => ({
        unknown: firstVelocity[(i[a] + i[b]) / 2][(j[a] + j[b]) / 2],
        value: a === b ? point[a] * (2 * point[a] - 1) : 4 * point[a] * point[b],
        slope: [0, 1].map((d) =>
          a === b ? (4 * point[a] - 1) * slopes[a][d] : 4 * (point[a] * slopes[b][d] + point[b] * slopes[a][d]),
        ),
      }));
      for (const v of basis) {
        for (const d of [0, 1]) {
          for (const u of basis) {
            const diffusion = modulus * (u.slope[0] * v.slope[0] + u.slope[1] * v.slope[1]);
            const direct = diffusion + (inertia * u.value + convection * u.slope[0]) * v.value;
            for (const e of [0, 1]) {
              builder.add(
                v.unknown + d,
                u.unknown + e,
                weight * (modulus * u.slope[d] * v.slope[e] + (d === e ? direct : 0)),
              );
            }
          }
          pressures.forEach((p, corner) => {
            builder.add(v.unknown + d, p, -weight * point[corner] * v.slope[d]);
            builder.add(p, v.unknown + d, -weight * point[corner] * v.slope[d]);
          });
        }
      }
      if (compliance === undefined) continue;
      pressures.forEach((q, a) =>
        pressures.forEach((p, b) => builder.add(q, p, -weight * compliance * point[a] * point[b])),
      );
    }
  }

  for (let column = 0; column < across; column++) {
    for (let row = 0; row < up; row++) {
      for (const [i0, j0, i1, j1, i2, j2] of trianglesOfCell) {
        addTriangle(
          [i0, i1, i2].map((i) => 2 * column + i),
          [j0, j1, j2].map((j) => 2 * row + j),
          stiffness(column),
        );
      }
    }
  }
  return { ...builder.build(), velocities };
}
