import { expect, it } from 'vitest';
import { generateMesh } from '../../../solver/mesh/generate';
import { methods } from '../../../solver/methods/registry';
import { expectWithin } from '../../support/convergence';
import { fieldError, fluid, modelOf, on, readMonitors, rectangle, solve } from '../../support/solve';

it('resolves the asymptotic suction profile, which the same sizes miss without layers', () => {
  // Fluid drawn through the floor at V has u = 1 - exp(-y V / nu): a layer a tenth as thick as the cells.
  const [V, nu] = [1, 0.01];
  const errorWith = (layers: object[]): number => {
    const { simulation } = solve({
      materials: { oil: fluid(1, nu) },
      shapes: [rectangle('box', [0, 0], [0.4, 1], 'oil')],
      conditions: [
        on(['box.left', 'box.right'], 'periodic'),
        on('box.bottom', 'velocity', [0, -V]),
        on('box.top', 'velocity', [1, -V]),
      ],
      mesh: { size: 0.1, layers },
      time: 'steady',
    });
    return fieldError(simulation.frame(), 'velocity', (_: number, y: number) => [1 - Math.exp((-y * V) / nu), -V]);
  };
  const layered = errorWith([{ on: ['box.bottom'], count: 8, first: 0.003, growth: 1.4 }]);
  expect(layered).toBeLessThan(2e-4);
  expect(layered).toBeLessThan(errorWith([]) / 100);
});

it.each([
  ['under ordinary cells', 0.5, 1],
  ['in a narrow gap', 0.05, 1],
  ['that fill a gap from wall to wall', 0.2, 0.01],
])('bends thin cells %s with a wall that sags by far more than their thickness', (_, depth, squash) => {
  const rise = 0.5 * depth * squash;
  const model = modelOf({
    materials: {
      oil: fluid(1, 1),
      rubber: { law: 'linear-elastic', density: 1, youngsModulus: 1e6, poissonRatio: 0.3 },
    },
    shapes: [rectangle('tank', [0, 0], [1, depth], 'oil'), rectangle('plate', [0, -0.2], [1, 0.2], 'rubber')],
    conditions: [
      on(['tank.left', 'tank.right'], 'pressure', 0),
      on('plate', 'displacement', [0, `${4 * rise} * x * (1 m - x) / (1 m) * t / (1 s)`]),
    ],
    mesh: { size: 0.2, layers: [{ on: ['plate.top', 'tank.top'], count: 3, first: 1e-5 }] },
    time: { end: 1, step: 0.25 },
    monitors: [{ name: 'out', type: 'flow-rate', on: ['tank.left', 'tank.right'] }],
  });
  const mesh = generateMesh(model);
  const coordinates = mesh.coordinates.map((value, k) => (k % 2 === 1 ? squash * value : value));
  const simulation = methods.monolithic.start(model, { ...mesh, coordinates });
  for (const to of [0.25, 0.5, 0.75, 1]) expect(simulation.step({ to, careful: false }).failure).toBeUndefined();
  // A parabola sweeps 2/3 of its rise times its span, and all of that must leave by the open ends.
  expectWithin(readMonitors(model, simulation).out, (-2 * rise) / 3, 1e-4);
});
