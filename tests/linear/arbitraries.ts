import fc from 'fast-check';
import { randomMatrix, seededRandom } from './matrices';
import { taylorHood } from './taylor-hood';

export const runs = (numRuns: number) => ({ seed: 20, numRuns });
export const randoms = fc.noShrink(fc.integer()).map(seededRandom);
export const powerOfTen = (min: number, max: number) => fc.integer({ min, max }).map((power) => 10 ** power);
export const cellCounts = fc.tuple(fc.integer({ min: 2, max: 12 }), fc.integer({ min: 2, max: 8 }));
export const randomMatrices = fc
  .tuple(fc.integer({ min: 1, max: 200 }), fc.integer({ min: 0, max: 6 }), fc.boolean(), randoms)
  .map((parameters) => randomMatrix(...parameters));
/** In units that make the cells, the coupling and the largest term of the momentum equation about one. */
export const flows = fc
  .tuple(cellCounts, fc.constantFrom(0, 1), powerOfTen(-8, 0), fc.constantFrom(undefined, 0, 1e-12, 1))
  .map(([cells, inertia, viscosity, compliance]) =>
    taylorHood({
      cells,
      held: 'left',
      inertia,
      convection: inertia,
      stiffness: () => (inertia ? viscosity : 1),
      compliance,
    }),
  );
