import { describe, expect, it } from 'vitest';
import { expectWithin } from '../../support/convergence';
import { circle, fieldError, fluid, force, on, point, rectangle, solve } from '../../support/solve';

const [L, H, rho, mu] = [3, 0.5, 2, 0.05];
const channel = (conditions, more = {}) => ({
  materials: { oil: fluid(rho, mu) },
  shapes: [rectangle('pipe', [0, 0], [L, H], 'oil')],
  conditions,
  mesh: { size: 0.17 },
  time: 'steady',
  monitors: [
    { name: 'in', type: 'flow-rate', on: ['pipe.left'] },
    { name: 'out', type: 'flow-rate', on: ['pipe.right'] },
    force('floor', 'pipe.bottom'),
    point('p', [0, H / 2], 'pressure'),
    point('s', [1, 0], 'stress'),
  ],
  ...more,
});
const velocityError = ({ simulation }, exact) => fieldError(simulation.frame(), 'velocity', exact);

describe("Poiseuille's flow is exact when driven by", () => {
  const Q = 0.4;
  const gradient = (12 * mu * Q) / H ** 3;
  const parabola = (_, y) => [(6 * Q * y * (H - y)) / H ** 3, 0];
  const outlet = on('pipe.right', 'pressure', 0);

  it.each([
    ['a velocity', [on('pipe.left', 'velocity', [`6*${Q}*y*(${H}-y)/${H ** 3}`, 0]), outlet]],
    ['a flow rate', [on('pipe.left', 'flow-rate', Q), outlet]],
    ['a pressure', [on('pipe.left', 'pressure', gradient * L), outlet]],
    [
      'a pressure with straight inflow',
      [on('pipe.left', 'pressure', gradient * L), on('pipe.left', 'velocity', [null, 0]), outlet],
    ],
    ['a traction', [on('pipe.left', 'traction', [gradient * L, `-${gradient}*(${H / 2} m - y)`]), outlet]],
  ])('%s', (_, conditions) => {
    const run = solve(channel(conditions));
    expect(velocityError(run, parabola)).toBeLessThan(1e-6);
    expectWithin(run.last.in, Q, 1e-7);
    expectWithin(run.last.out, -Q, 1e-7);
    expectWithin(run.last.p, gradient * L, 1e-7);
    expectWithin(run.last['floor.x'], (gradient * L * H) / 2, 1e-7);
    expectWithin(run.last['floor.y'], (-gradient * L * L) / 2, 1e-7);
    expectWithin(run.last['s.xy'], (gradient * H) / 2, 1e-7);
  });

  it('flows in and out, with no pressure given and a mean of zero', () => {
    const run = solve(channel([on('pipe.left', 'flow-rate', Q), on('pipe.right', 'flow-rate', -Q)]));
    expect(velocityError(run, parabola)).toBeLessThan(1e-6);
    expectWithin(run.last.p, (gradient * L) / 2, 1e-7);
  });

  it('gravity along a periodic channel', () => {
    const run = solve(channel([on(['pipe.left', 'pipe.right'], 'periodic')], { gravity: [gradient / rho, -3] }));
    expect(velocityError(run, parabola)).toBeLessThan(1e-6);
    expectWithin(run.last['floor.x'], (gradient * L * H) / 2, 1e-7);
  });

  it('a flow rate through half of the channel', () => {
    const run = solve(channel([on('pipe.left', 'flow-rate', Q), on('pipe.top', 'symmetry'), outlet]));
    expect(velocityError(run, (_, y) => [(1.5 * Q * y * (2 * H - y)) / H ** 3, 0])).toBeLessThan(1e-6);
  });
});

it('loses none of a plug inflow at the corners', () => {
  const { last } = solve(channel([on('pipe.left', 'velocity', [1, 0]), on('pipe.right', 'pressure', 0)]));
  expectWithin(last.out, -H, 1e-7);
});

it('gives a plug between slip walls', () => {
  const conditions = [on('pipe', 'slip'), on('pipe.left', 'flow-rate', H), on('pipe.right', 'pressure', 7)];
  const run = solve(channel(conditions));
  expect(velocityError(run, () => [1, 0])).toBeLessThan(1e-6);
  expectWithin(run.last.p, 7, 1e-7);
});

it('refuses an inflow with no way out', () => {
  expect(() => solve(channel([on('pipe.left', 'flow-rate', 0.1)]))).toThrow(
    /push fluid into a closed space.*pressure condition/,
  );
});

it('starts a flow from rest by a pressure as theory says', () => {
  const [end, gradient] = [0.5, 4];
  const conditions = [on('pipe.left', 'pressure', gradient * L), on('pipe.right', 'pressure', 0)];
  const { last } = solve(channel(conditions, { mesh: { size: 0.08 }, time: { end, step: 0.02 } }));
  let share = 1;
  for (let n = 1; n < 50; n += 2)
    share -= (96 / (n * Math.PI) ** 4) * Math.exp((-((n * Math.PI) ** 2) * mu * end) / (rho * H * H));
  expectWithin(last.in, (share * gradient * H ** 3) / (12 * mu), 1e-3);
});

describe('between concentric circles, the inner one turning', () => {
  const annulus = (conditions) =>
    solve({
      materials: { oil: fluid(1, 0.5) },
      shapes: [circle('outer', [0, 0], 2, 'oil'), circle('inner', [0, 0], 1, 'hole')],
      conditions: [on('inner', 'velocity', ['-y / (1 s)', 'x / (1 s)']), ...conditions],
      mesh: { size: 0.15 },
      time: 'steady',
    });

  it("gives Couette's flow inside a wall", () => {
    const exact = (x, y) => [-y, x].map((part) => (part * (4 / (x * x + y * y) - 1)) / 3);
    expect(velocityError(annulus([]), exact)).toBeLessThan(2e-4);
  });

  it('turns as a rigid body inside a slip wall', () => {
    expect(velocityError(annulus([on('outer', 'slip')]), (x, y) => [-y, x])).toBeLessThan(2e-4);
  });
});

it('decays a Taylor-Green vortex in a doubly periodic box', () => {
  const run = solve({
    materials: { oil: fluid(1, 0.1) },
    shapes: [rectangle('box', [0.3, 0.1], ['2*pi', '2*pi'], 'oil')],
    conditions: [on(['box.left', 'box.right', 'box.bottom', 'box.top'], 'periodic')],
    initial: { velocity: ['sin(x)*cos(y)', '-cos(x)*sin(y)'] },
    mesh: { size: 0.35 },
    time: { end: 1, step: 0.1 },
    monitors: [{ name: 'energy', type: 'energy' }, point('p', [Math.PI, Math.PI], 'pressure')],
  });
  expectWithin(run.last['energy.kinetic'], Math.PI ** 2 * Math.exp(-0.4), 2e-3);
  expectWithin(run.last.p, Math.exp(-0.4) / 2, 0.04);
});

it('pumps what a piston displaces', () => {
  const { last } = solve(
    channel(
      [on('pipe', 'slip'), on('pipe.left', 'displacement', ['0.5 m/s^2 * t^2', 0]), on('pipe.right', 'pressure', 0)],
      {
        time: { end: 1, step: 0.1 },
        monitors: [
          { name: 'out', type: 'flow-rate', on: ['pipe.right'] },
          { name: 'volume', type: 'volume' },
          force('piston', 'pipe.left'),
        ],
      },
    ),
  );
  expectWithin(last.volume, (L - 0.5) * H, 1e-9);
  expectWithin(last.out, -H, 1e-3);
  expectWithin(last['piston.x'], -rho * (L - 0.5) * H, 0.01);
});

it('stays bounded while vortices cross an outlet', () => {
  const { rows } = solve({
    materials: { oil: fluid(1, 0.002) },
    shapes: [rectangle('box', [0, 0], [1, 1], 'oil')],
    conditions: [on('box.right', 'pressure', 0)],
    initial: { velocity: ['sin(pi*x/2)^2 * sin(2*pi*y)', '-sin(pi*x) * sin(pi*y)^2 / 2'] },
    mesh: { size: 0.07 },
    time: { end: 3, step: 0.03 },
    monitors: [{ name: 'energy', type: 'energy' }],
  });
  const energies = rows.map((row) => row['energy.kinetic']);
  expect(Math.max(...energies.slice(1).map((energy, k) => energy / energies[k]))).toBeLessThan(1);
});

it('lets nothing through a point where two chambers touch', () => {
  const { last } = solve({
    materials: { oil: fluid(1, 1) },
    shapes: [rectangle('high', [0, 0], [1, 1], 'oil'), rectangle('low', [1, 1], [1, 1], 'oil')],
    conditions: [on('high.left', 'pressure', 100), on('low.right', 'pressure', 0)],
    mesh: { size: 0.3 },
    time: 'steady',
    monitors: [{ name: 'leak', type: 'flow-rate', on: ['high.left'] }, force('lid', 'high.top')],
  });
  expect(Math.abs(last.leak)).toBeLessThan(1e-10);
  expectWithin(last['lid.y'], 100, 1e-9);
});

it('does not ring after an inflow jumps', () => {
  const conditions = [
    on('pipe', 'slip'),
    on('pipe.left', 'velocity', ['t < 0.45 s ? 0 : 1', 0]),
    on('pipe.right', 'pressure', 0),
  ];
  const { rows } = solve(channel(conditions, { time: { end: 1, step: 0.1 } }));
  expectWithin(rows[5].p * 0.1, rho * L, 1e-4);
  expect(Math.max(...rows.slice(6).map(({ p }) => Math.abs(p)))).toBeLessThan(1e-3);
});
