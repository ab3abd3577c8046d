import { describe, expect, it } from 'vitest';
import { expectOrder, expectWithin } from '../../support/convergence';
import { circle, fluid, force, modelOf, on, point, rectangle, solve, start } from '../../support/solve';

const layers = (solid, oil, conditions, more) => ({
  materials: { solid, oil },
  shapes: [rectangle('bed', [0, 0], [0.5, 1], 'solid'), rectangle('flow', [0, 1], [0.5, 1], 'oil')],
  conditions: [on('bed.bottom', 'wall'), ...conditions],
  mesh: { size: 0.125 },
  time: 'steady',
  monitors: [point('d', [0.2, 1], 'displacement'), force('load', 'bed.top'), point('p', [0.2, 1.5], 'pressure')],
  ...more,
});
const periodic = on(['bed.left', 'bed.right', 'flow.left', 'flow.right'], 'periodic');

describe('a fluid sheared over an elastic bed', () => {
  it.each([0.3, 0.5])('passes its steady stress to the bed, of Poisson %f', (poissonRatio) => {
    const bed = { law: 'linear-elastic', density: 1, shearModulus: 40, poissonRatio };
    const { last } = solve(layers(bed, fluid(1, 2), [periodic, on('flow.top', 'velocity', [3, 0])]));
    expectWithin(last['load.x'], 6 * 0.5, 1e-7);
    expectWithin(last['d.x'], 6 / 40, 1e-7);
    expect(Math.abs(last.p)).toBeLessThan(1e-6);
  });

  it('follows an exact decaying mode at second order in time', () => {
    // With unit constants and decay rate 2: bed A sinh(2 y), fluid a cos(k s) + b sin(k s) at the height s above it.
    const [A, k] = [0.01, Math.SQRT2];
    const [a, b] = [-2 * A * Math.sinh(2), (2 * A * Math.cosh(2)) / k];
    const flow = `(${a}*cos(${k}*(y-1 m)/(1 m)) + ${b}*sin(${k}*(y-1 m)/(1 m)))`;
    const bed = { law: 'linear-elastic', density: 1, shearModulus: 1, poissonRatio: 0.3 };
    const steps = [0.1, 0.05, 0.025];
    const errors = steps.map((step) => {
      const { rows } = solve(
        layers(bed, fluid(1, 1), [periodic, on('flow.top', 'velocity', [`${flow}*exp(-2*t)`, 0])], {
          initial: { displacement: [`${A}*sinh(2*y)`, 0], velocity: [`y < 1 m ? ${-2 * A}*sinh(2*y) : ${flow}`, 0] },
          mesh: { size: 0.07 },
          method: { tolerance: 1e-7 },
          time: { end: 1, step },
        }),
      );
      return Math.max(...rows.map((row) => Math.abs(row['d.x'] / (A * Math.sinh(2)) - Math.exp(-2 * row.time))));
    });
    expectOrder(steps, errors, 2, 1e-3);
  });
});

describe('a sealed fluid on a compressible bed', () => {
  const bed = { law: 'linear-elastic', density: 1, youngsModulus: 1000, poissonRatio: 0 };
  const sides = on(['bed.left', 'bed.right', 'flow.left', 'flow.right'], 'slip');

  it('keeps its volume under a steady piston, and so takes the pressure of the bed', () => {
    const { last } = solve(layers(bed, fluid(1, 1), [sides, on('flow.top', 'displacement', [0, -0.05])]));
    expectWithin(last['d.y'], -0.05, 1e-7);
    expectWithin(last.p, 50, 1e-7);
  });

  it('presses the bed down by what flows in', () => {
    const inflow = on('flow.top', 'flow-rate', '0.02 m^2/s * sin(pi*t/(2 s))');
    const { last } = solve(layers(bed, fluid(1e-3, 1e-3), [sides, inflow], { time: { end: 2, step: 0.04 } }));
    const depth = (0.02 * 4) / Math.PI / 0.5;
    expectWithin(last['d.y'], -depth, 2e-3);
    expectWithin(last.p, 1000 * depth, 5e-3);
  });
});

it('lets an incompressible disc oscillate in a closed box, losing energy and keeping its area', () => {
  const { rows } = solve({
    materials: { oil: fluid(1, 0.01), gel: { law: 'neo-hookean', density: 1.5, shearModulus: 1, poissonRatio: 0.5 } },
    shapes: [rectangle('box', [0, 0], [1, 1], 'oil'), circle('disc', [0.5, 0.5], 0.2, 'gel')],
    conditions: [on('box', 'slip')],
    initial: { velocity: ['0.1*pi*sin(2*pi*x)*cos(2*pi*y)', '-0.1*pi*cos(2*pi*x)*sin(2*pi*y)'] },
    mesh: { size: 0.07 },
    time: { end: 0.5, step: 0.01 },
    monitors: [
      { name: 'e', type: 'energy' },
      { name: 'area', type: 'volume', of: 'disc' },
    ],
  });
  const totals = rows.map((row) => row['e.kinetic'] + row['e.elastic']);
  expect(Math.max(...totals.slice(1).map((total, k) => total - totals[k]))).toBeLessThan(0);
  expect(Math.max(...rows.map((row) => row['e.elastic']))).toBeGreaterThan(0.1 * totals[0]);
  expectWithin(rows.at(-1).area, rows[0].area, 1e-6);
});

describe('a soft flap in a channel', () => {
  const flap = (more = {}, clamp = [on('flap.bottom', 'wall')]) => ({
    materials: {
      oil: fluid(1, 0.2),
      rubber: { law: 'neo-hookean', density: 1, youngsModulus: 6000, poissonRatio: 0.4 },
    },
    shapes: [rectangle('channel', [0, 0], [3, 1], 'oil'), rectangle('flap', [1, 0], [0.1, 0.6], 'rubber')],
    conditions: [
      on('channel.left', 'flow-rate', '0.6 m^2/s * ramp(t, 1 s)'),
      on('channel.right', 'pressure', 0),
      ...clamp,
    ],
    mesh: { size: 0.25, refine: [{ on: ['flap'], size: 0.05 }] },
    time: 'steady',
    monitors: [point('tip', [1.05, 0.6], 'displacement'), force('load', 'flap')],
    ...more,
  });

  it('settles in time to where the steady solution puts it', () => {
    const steady = solve(flap(), 5).last;
    const settled = solve(flap({ time: { end: 8, step: 0.1 } })).last;
    expect(steady['tip.x']).toBeGreaterThan(0.15);
    for (const column of ['tip.x', 'tip.y', 'load.x']) expectWithin(settled[column], steady[column], 1e-4);
  });

  const clamp = on('flap.bottom', 'wall');
  it.each([
    [{}, [on('flap.bottom', 'symmetry')], /shapes\[1\]: "flap" is free to slide/],
    [{}, [clamp, on('flap.top', 'slip')], /conditions\[3\].on\[0\].*fluid and solid meet/],
    [{}, [on('flap.bottom', 'velocity', [1, 0])], /conditions\[2\].*no steady state/],
    [{ time: { end: 1, step: 0.1 } }, [on('flap.bottom', 'displacement', [0.1, 0])], /conditions\[2\].value.*jump/],
    [{ monitors: [point('a', [2, 0.5], 'displacement')] }, [clamp], /monitors\[0\].at.*in the fluid/],
    [{ monitors: [point('a', [2, 1.5], 'velocity')] }, [clamp], /monitors\[0\].at.*outside/],
    [{ monitors: [force('a', 'flap.bottom')] }, [clamp], /monitors\[0\].on.*no fluid/],
    [{ monitors: [{ name: 'a', type: 'body', of: 'channel' }] }, [clamp], /monitors\[0\].of.*no solid/],
    [{ materials: { oil: fluid(1, 1), rubber: fluid(2, 1) }, monitors: [] }, [], /fluids "oil" and "rubber" touch/],
  ])('refuses a case that makes no sense (%#)', (more, conditions, message) => {
    expect(() => start(modelOf(flap(more, conditions)))).toThrow(message);
  });
});
