import { describe, expect, it } from 'vitest';
import { StepControl } from '../../../solver/run/step-control';
import { expectOrder, expectWithin } from '../../support/convergence';
import { circle, modelOf, on, point, rectangle, solve, start } from '../../support/solve';

const laws = ['linear-elastic', 'saint-venant-kirchhoff', 'neo-hookean', 'mooney-rivlin'];
const solid = (law, youngsModulus, poissonRatio, density = 1000) => ({
  law,
  density,
  youngsModulus,
  poissonRatio,
  c01: law === 'mooney-rivlin' ? youngsModulus / 20 : undefined,
});

const block = (material, conditions, loadSteps = 1) =>
  solve(
    {
      materials: { stuff: material },
      shapes: [rectangle('block', [0, 0], [1, 1], 'stuff')],
      conditions: [on(['block.left', 'block.bottom'], 'symmetry'), ...conditions],
      mesh: { size: 0.5 },
      time: 'steady',
      monitors: [
        point('d', [1, 1], 'displacement'),
        point('s', [0.4, 0.6], 'stress'),
        point('p', [0.4, 0.6], 'pressure'),
        { name: 'e', type: 'energy' },
      ],
    },
    loadSteps,
  );

describe.each(laws)('%s', (law) => {
  it.each([-0.3, 0, 0.3, 0.4999, 0.5])("follows Hooke's law in plane strain at a small load, with Poisson %f", (nu) => {
    const [E, stress] = [2e11, 2e4];
    const { last } = block(solid(law, E, nu), [on('block.right', 'traction', [stress, 0])]);
    expectWithin(last['d.x'], ((1 - nu * nu) * stress) / E, 1e-5);
    expect((last['d.y'] * E) / stress).toBeCloseTo(-nu * (1 + nu), 5);
    expect(last['s.zz'] / stress).toBeCloseTo(nu, 5);
    expectWithin(last.p, (-(1 + nu) * stress) / 3, 1e-5);
  });
});

describe('stretched to 1.8 times its length', () => {
  const stretch = 1.8;
  const pull = [on('block.right', 'displacement', [stretch - 1, null])];

  it.each([
    { law: 'neo-hookean', shearModulus: 10 },
    { law: 'mooney-rivlin', c10: 3, c01: 2 },
  ])('incompressible $law rubber has the Cauchy stress and energy of theory', (constants) => {
    const { last } = block({ ...constants, density: 1, poissonRatio: 0.5 }, pull, 2);
    expectWithin(1 + last['d.y'], 1 / stretch, 1e-8);
    expectWithin(last['s.xx'], 10 * (stretch ** 2 - stretch ** -2), 1e-7);
    expectWithin(
      last['s.zz'],
      2 * (constants.c10 ?? 5) * (1 - stretch ** -2) + 2 * (constants.c01 ?? 0) * (stretch ** 2 - 1),
      1e-7,
    );
    expectWithin(last['e.elastic'], 5 * (stretch ** 2 + stretch ** -2 - 2), 1e-7);
  });

  it('a St Venant-Kirchhoff block has the stress and energy of its Green strain', () => {
    const { last } = block(solid('saint-venant-kirchhoff', 10, 0), pull, 2);
    const strain = (stretch ** 2 - 1) / 2;
    expectWithin(last['s.xx'], 10 * strain * stretch, 1e-7);
    expectWithin(last['e.elastic'], 5 * strain ** 2, 1e-7);
  });

  it('a linear-elastic block warns that its law does not hold', () => {
    expect(
      block(solid('linear-elastic', 10, 0.3), pull)
        .simulation.warnings()
        .join(),
    ).toMatch(/linear-elastic law is wrong/);
  });
});

it('inflates a thick rubber tube by a pressure that follows its surface', () => {
  const [A, B, a] = [1, 1.5, 1.4];
  const b = Math.sqrt(B * B + a * a - A * A);
  const pressure = Math.log((a * B) / (A * b)) + ((B / b) ** 2 - (A / a) ** 2) / 2;
  const { last } = solve(
    {
      materials: { rubber: { law: 'neo-hookean', density: 1, shearModulus: 1, poissonRatio: 0.5 } },
      shapes: [
        circle('tube', [0, 0], B, 'rubber'),
        circle('bore', [0, 0], A, 'hole'),
        rectangle('west', [-2, -2], [2, 4], 'hole'),
        rectangle('south', [-2, -2], [4, 2], 'hole'),
      ],
      conditions: [on(['west.right', 'south.top'], 'symmetry'), on('bore', 'pressure', pressure)],
      mesh: { size: 0.1 },
      time: 'steady',
      monitors: [point('d', [A, 0], 'displacement')],
    },
    2,
  );
  expectWithin(last['d.x'], a - A, 1e-3);
});

it('stretches two materials in series, with a jump in pressure between them', () => {
  const { last } = solve({
    materials: { soft: solid('linear-elastic', 1e6, 0.5), hard: solid('linear-elastic', 5e6, 0.25) },
    shapes: [rectangle('a', [0, 0], [1, 1], 'soft'), rectangle('b', [1, 0], [1, 1], 'hard')],
    conditions: [on(['a.left', 'a.bottom', 'a.top', 'b.bottom', 'b.top'], 'symmetry'), on('b.right', 'pressure', 600)],
    mesh: { size: 0.4 },
    time: 'steady',
    monitors: [
      point('d', [2, 0.5], 'displacement'),
      point('pa', [0.999, 0.5], 'pressure'),
      point('pb', [1.001, 0.5], 'pressure'),
    ],
  });
  expectWithin(last['d.x'], -600 / 6e6, 1e-7);
  expectWithin(last.pa, 600, 1e-7);
  expectWithin(last.pb, (600 * 5) / 9, 1e-7);
});

describe('a bar ringing in its first mode', () => {
  const [period, amplitude] = [4, 1e-3];
  const ring = (stepsPerPeriod, end, method = {}) =>
    solve({
      materials: { stuff: solid('linear-elastic', 1, 0, 1) },
      shapes: [rectangle('bar', [0, 0], [1, 0.1], 'stuff')],
      conditions: [on('bar.left', 'wall')],
      initial: { displacement: [`${amplitude} m * sin(pi*x/(2 m))`, 0] },
      mesh: { size: 0.05 },
      method,
      time: { end, step: period / stepsPerPeriod },
      monitors: [point('d', [1, 0.05], 'displacement'), { name: 'e', type: 'energy' }],
    }).rows;
  const energy = (row) => row['e.kinetic'] + row['e.elastic'];

  it('loses under 0.5 % of its amplitude in a period of 20 steps', () => {
    const rows = ring(20, 5 * period);
    const kept = (energy(rows.at(-1)) / energy(rows[0])) ** (1 / 10);
    expect(kept).toBeGreaterThan(0.995);
    expect(kept).toBeLessThan(1);
  });

  it.each([
    [{ timeRule: 'generalised-alpha' }, 2, 1e-3],
    [{ spectralRadius: 0 }, 2, 3e-3],
    [{ timeRule: 'backward-euler' }, 1, 0.1],
  ])('converges under %o at order %i', (method, order, finest) => {
    const counts = [80, 160, 320];
    const error = (row) => Math.abs(row['d.x'] / amplitude - Math.cos((2 * Math.PI * row.time) / period));
    const errors = counts.map((count) => Math.max(...ring(count, period, method).map(error)));
    expectOrder(
      counts.map((count) => 1 / count),
      errors,
      order,
      finest,
    );
  });
});

it('spins a free disc at a constant rate', () => {
  const { last } = solve({
    materials: { stuff: solid('neo-hookean', 1e8, 0.5) },
    shapes: [circle('disc', [1, 2], 0.5, 'stuff')],
    initial: { velocity: ['0.3 m/s - 2 rad/s * (y - 2 m)', '2 rad/s * (x - 1 m)'] },
    mesh: { size: 0.25 },
    time: { end: 3.2, step: 0.02 },
    monitors: [{ name: 'disc', type: 'body', of: 'disc' }, point('s', [1, 2], 'stress')],
  });
  expectWithin(last['disc.spin'], 2, 2e-3);
  expectWithin(last['disc.x'], 1.96, 1e-5);
  expectWithin(last['s.xx'], (1000 * 2 ** 2 * 0.5 ** 2) / 2, 0.1);
});

describe('a column under a steady load', () => {
  const euler = (Math.PI ** 2 * 1e9 * 0.02 ** 2) / 48;

  function load(multiple, sideShare) {
    const simulation = start(
      modelOf({
        materials: { stuff: solid('saint-venant-kirchhoff', 1e9, 0) },
        shapes: [rectangle('column', [0, 0], [1, 0.02], 'stuff')],
        conditions: [
          on('column.left', 'wall'),
          on('column.right', 'traction', [-multiple * euler, sideShare * multiple * euler]),
        ],
        mesh: { size: 0.02 },
        time: 'steady',
        monitors: [point('d', [1, 0.01], 'displacement')],
      }),
    );
    const control = new StepControl('steady');
    while (!control.done) {
      const { failure } = simulation.step(control.next());
      if (!failure) control.accept();
      else if (control.retry() === 'exhausted') return { failure, reached: control.state.reached * multiple };
    }
    return { sideways: simulation.monitors()[1] };
  }

  it.each([2, 12])("stops at Euler's load when it is perfect and given %i times that", (multiple) => {
    const { failure, reached } = load(multiple, 0);
    expect(failure.cause).toMatch(/buckles/);
    expectWithin(reached, 1, 0.015);
  });

  it('bends the way that it is nudged, as far as the elastica', () => {
    // A tip angle of 120 degrees: K = 2.15652, so the load is (2 K / pi)² and the sway 2 sin(60 degrees) / K.
    expectWithin(load(((2 * 2.15652) / Math.PI) ** 2, 0.002).sideways, Math.sqrt(3) / 2.15652, 5e-3);
  });
});
