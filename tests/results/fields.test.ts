import { describe, expect, it } from 'vitest';
import { decodeFrame } from '../../solver/io/frame-file';
import { encodeVtu } from '../../solver/io/vtu';
import { extremesOf, fieldKinds } from '../../solver/results/fields';
import { alongBoundary, alongLine, probeValue } from '../../solver/results/sampling';
import { expectWithin } from '../support/convergence';
import { circle, fluid, on, point, rectangle, solve } from '../support/solve';

/** Through the file, as a viewer has it. */
const frameOf = ({ simulation }) => decodeFrame(Buffer.from(encodeVtu(simulation.frame())));
const rangeOf = (frame, id, phase) => extremesOf(frame, id, fieldKinds[id].evaluate(frame), phase);

describe("Poiseuille's flow, at a slant and on top of a high pressure", () => {
  const [H, Q, mu, angle] = [0.01, 1e-5, 1e-3, 0.4];
  const frame = frameOf(
    solve({
      materials: { water: fluid(1000, mu) },
      shapes: [{ ...rectangle('duct', [0, 0], [0.05, H], 'water'), rotation: angle, pivot: [0, 0] }],
      conditions: [on('duct.left', 'flow-rate', Q), on('duct.right', 'pressure', 1e5)],
      mesh: { size: 0.003 },
      time: 'steady',
    }),
  );

  it('has the wall shear stress 6 mu Q / H² all along its walls, and nowhere else', () => {
    const { min, max } = rangeOf(frame, 'wall-shear', 'fluid');
    for (const value of [min, max]) expectWithin(value, (6 * mu * Q) / H ** 2, 1e-4);
    const { distance, values, x } = alongBoundary(frame, 'duct.top', 'wall-shear', 'fluid');
    expectWithin(distance.at(-1), 0.05, 1e-9);
    expect(x.at(-1)).toBeGreaterThan(x[0]);
    expectWithin(values[3], (6 * mu * Q) / H ** 2, 1e-4);
    expect(alongBoundary(frame, 'duct.right', 'wall-shear', 'fluid').values).toEqual([]);
    expect(probeValue(frame, [0.02, 0.013], 'wall-shear')).toBeNaN();
  });

  it('has a parabola across it, and no value outside', () => {
    const at = (across) => [
      0.02 * Math.cos(angle) - across * Math.sin(angle),
      0.02 * Math.sin(angle) + across * Math.cos(angle),
    ];
    const { distance, values } = alongLine(frame, at(0), at(2 * H), 'speed', 41);
    for (const k of [1, 7, 10, 19]) expectWithin(values[k], (6 * Q * distance[k] * (H - distance[k])) / H ** 3, 1e-4);
    expect(values[30]).toBeNaN();
  });
});

it('gives a fluid in rigid rotation twice its rate as vorticity', () => {
  const frame = frameOf(
    solve({
      materials: { oil: fluid(1, 10) },
      shapes: [circle('drum', [0, 0], 1, 'oil')],
      conditions: [on('drum', 'velocity', ['-1.5 rad/s * y', '1.5 rad/s * x'])],
      mesh: { size: 0.25 },
      time: 'steady',
    }),
  );
  const { min, max } = rangeOf(frame, 'vorticity', 'fluid');
  for (const value of [min, max]) expectWithin(value, 3, 2e-3);
  expect(frame.walls.length).toBe(frame.boundaries[0].facets.length);
});

it('gives a bent beam the stress M y / I, with its strain and invariants', () => {
  const [E, nu, peak] = [2e11, 0.3, 1e7];
  const run = solve({
    materials: { steel: { law: 'linear-elastic', density: 7800, youngsModulus: E, poissonRatio: nu } },
    shapes: [rectangle('beam', [0, -0.05], [1, 0.1], 'steel')],
    conditions: [on('beam.left', 'wall'), on('beam.right', 'traction', [`${peak} Pa * y / (0.05 m)`, 0])],
    mesh: { size: 0.04 },
    time: 'steady',
    monitors: [point('tip', [1, 0.02], 'displacement')],
  });
  const frame = frameOf(run);
  expectWithin(probeValue(frame, [0.6, -0.025], 'stress-xx'), -peak / 2, 1e-4);
  expectWithin(probeValue(frame, [0.6, 0.05], 'stress-max'), peak, 1e-4);
  expectWithin(probeValue(frame, [0.6, -0.05], 'stress-min'), -peak, 1e-4);
  expectWithin(probeValue(frame, [0.6, 0.05], 'von-mises'), peak * Math.sqrt(1 - nu + nu * nu), 1e-4);
  expectWithin(probeValue(frame, [0.3, 0.05], 'strain-xx'), (peak * (1 - nu * nu)) / E, 2e-3);
  expectWithin(probeValue(frame, [1, 0.02], 'displacement-y'), run.last['tip.y'], 1e-6);
});

it('finds no stress or strain after a rigid turn of two radians', () => {
  const turn = '2 rad * t / (1 s)';
  const frame = frameOf(
    solve({
      materials: { rubber: { law: 'neo-hookean', density: 1e-6, youngsModulus: 1e6, poissonRatio: 0.4 } },
      shapes: [rectangle('bar', [0, 0], [1, 0.2], 'rubber')],
      conditions: [on('bar.left', 'displacement', [`-y * sin(${turn})`, `y * (cos(${turn}) - 1)`])],
      mesh: { size: 0.1 },
      method: { tolerance: 1e-8 },
      time: { end: 1, step: 0.02 },
    }),
  );
  expectWithin(probeValue(frame, [1, 0], 'displacement-y'), Math.sin(2), 1e-6);
  expect(rangeOf(frame, 'von-mises', 'solid').max).toBeLessThan(1e-7 * 1e6);
  expect(rangeOf(frame, 'strain-max', 'solid').max).toBeLessThan(2e-5);
  expect(rangeOf(frame, 'quality', 'solid').min).toBeGreaterThan(0.7);
});

it('gives the wall shear on a lid that shares its condition with an inlet', () => {
  const frame = frameOf(
    solve({
      materials: { oil: fluid(1, 2) },
      shapes: [rectangle('gap', [0, 0], [2, 1], 'oil')],
      conditions: [on(['gap.left', 'gap.top'], 'velocity', ['3 m/s * y / (1 m)', 0]), on('gap.right', 'pressure', 0)],
      mesh: { size: 0.4 },
      time: 'steady',
    }),
  );
  expectWithin(probeValue(frame, [0.9, 1], 'wall-shear'), 6, 1e-5);
  expect(alongBoundary(frame, 'gap.left', 'wall-shear', 'fluid').values).toEqual([]);
});
