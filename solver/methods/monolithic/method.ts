import { estimateLuBytes } from '../../linear/sparse-lu';
import type { Method } from '../method';
import { MonolithicSimulation } from './simulation';

/** Two components at two nodes for each triangle, and a pressure at every fourth node. */
const unknownsPerCell = 4.5;

/** Measured at 200,000 unknowns: matrices, their assembly maps, fields, the mesh and a checkpoint. */
const bytesPerUnknown = 3500;

/** Wang, Jimack, Walkley and Pironneau (2020): one velocity over fluid and solid, on a mesh that moves with them. */
export const monolithic: Method = {
  refusals: ({ shapes }) =>
    shapes.flatMap(({ fill }, k) =>
      fill === 'empty'
        ? {
            path: `shapes[${k}].fill`,
            cause: '"empty" is room for a free surface, which the monolithic method cannot follow.',
            remedy:
              'Use "hole" for what is outside the problem. Free surfaces need the particle method, which this version lacks.',
          }
        : [],
    ),
  estimate(model, cells) {
    const unknowns = Math.round(unknownsPerCell * cells);
    return { unknowns, bytes: bytesPerUnknown * unknowns + estimateLuBytes(unknowns, model.dimension) };
  },
  start: (model, mesh) => new MonolithicSimulation(model, mesh),
};
