import fc from 'fast-check';
import { expect, it } from 'vitest';
import { generateMesh } from '../../solver/mesh/generate';
import { asDrawn, blobs, drawings, placements } from '../geometry/random-drawings';
import { placed } from '../geometry/shapes';
import { modelOf } from './models';
import { disagreements, faultsOf } from './properties';

const numRuns = Number(process.env.COUPLET_MESH_RUNS ?? 12);
const sizes = fc.constantFrom(0.2, 0.5, 3);

it.each([0.1, 0.001])('meshes drawings on a grid of %f truly, wherever they are placed', (step) => {
  const property = fc.property(drawings(step), placements, sizes, (known, placement, size) => {
    const shapes = placed(
      known.map(({ shape }) => shape),
      placement,
    );
    const model = modelOf(shapes, { size: size * placement.scale });
    const mesh = generateMesh(model);
    expect([...faultsOf(model, mesh), ...disagreements(known, placement, mesh)]).toEqual([]);
  });
  fc.assert(property, { seed: 2, numRuns });
});

it('chooses sizes that give a true mesh', () => {
  const property = fc.property(drawings(0.1), (known) => {
    const model = modelOf(
      known.map(({ shape }) => shape),
      { scale: 2 },
    );
    const mesh = generateMesh(model);
    expect([...faultsOf(model, mesh), ...disagreements(known, asDrawn, mesh)]).toEqual([]);
  });
  fc.assert(property, { seed: 3, numRuns: Math.ceil(numRuns / 3) });
});

it('meshes drawings with splines, and the same each time', () => {
  const property = fc.property(drawings(0.1), blobs, sizes, (known, blob, size) => {
    const model = modelOf([...known.map(({ shape }) => shape), blob], { size, growth: 1.6 });
    const mesh = generateMesh(model);
    expect(faultsOf(model, mesh)).toEqual([]);
    expect(generateMesh(model)).toEqual(mesh);
  });
  fc.assert(property, { seed: 4, numRuns: Math.ceil(numRuns / 2) });
});
