import type { Monitor } from '../../case/model';
import { InputError } from '../../case/problem';
import { overCells, overFacets, type Domain } from '../../fem/domain';
import { Sampler } from '../../fem/sampler';
import { Space, type Fields } from '../../fem/space';
import { added, axes, scaled } from '../../fem/vectors';
import { constant, dx, field, ndS } from '../../forms/calculus';
import { dot, vector, type Tensor } from '../../forms/tensor';
import { fluidLaws } from '../../materials/laws';
import type { Part } from '../common/layout';
import { fluidMomentum } from './forms';
import { KeptState } from './kept-state';
import { pointMonitor } from './point-monitor';
import type { Setup } from './setup';

type Reading = () => number[];
type Integrand = (state: KeptState, part: Part) => Tensor;

/** The sum over the materials of an integral on each one's share of some cells or faces. */
function integral(
  setup: Setup,
  over: { cells: number[] } | { facets: number[] },
  integrand: Integrand,
  fields?: Fields,
): Reading {
  const { layout } = setup;
  const samplers = layout.parts.flatMap((part) => {
    const domain: Domain =
      'cells' in over
        ? overCells(
            layout.mesh,
            over.cells.filter((cell) => layout.partOf(cell) === part),
          )
        : overFacets(layout.mesh, layout.facetsIn(part, over.facets));
    if (!domain.some(({ cells }) => cells.length)) return [];
    const form = integrand(new KeptState(part.material, layout.dimension), part);
    return new Sampler(layout.heap, setup.term(part, form, domain, fields));
  });
  return () =>
    samplers
      .map((sampler) => sampler.total())
      .reduce((sum, total) => added(total, sum.length ? sum : scaled(total, 0)), []);
}

/** The fluid's side of the named edges. A line inside the fluid is seen from the shape that it belongs to. */
function wettedFacets({ layout }: Setup, { type, on }: Monitor & { on: string[] }, path: string): number[] {
  const facets = on.flatMap((name, k) =>
    layout.facetsNamed(name, `${path}.on[${k}]`).filter((facet) => {
      if (layout.phaseAt(facet) !== 'fluid') return false;
      const own = layout.regionOf(layout.cellOf(facet)).name === name.split('.')[0];
      return layout.phaseBeyond(facet) !== 'fluid' || (type === 'flow-rate' && own);
    }),
  );
  if (facets.length) return [...new Set(facets)];
  throw new InputError({
    path: `${path}.on`,
    cause: `A ${type} monitor measures the fluid at an edge, and no fluid ends at ${on.join(', ')}.`,
    remedy: 'Name an edge that the fluid touches.',
  });
}

/**
 * The momentum equation, tested with a function that is 1 on the edges, leaves just the force on them, far more
 * accurately than the stress there would. Where the function spills onto other edges, their share is taken back.
 */
function force(setup: Setup, facets: number[]): Reading {
  const { layout } = setup;
  const [nodes, chosen] = [new Set(layout.nodesOn(facets)), new Set(facets)];
  const cells = layout.cellsOf('fluid').filter((cell) => layout.nodesOfCell(cell).some((node) => nodes.has(node)));
  const space = new Space(layout.mesh, layout.mesh.order, cells);
  const indicator = { space, components: 1, values: layout.heap.doubles(space.size) };
  for (const node of nodes) indicator.values[space.nodeAt[node]] = 1;

  const reaction: Integrand = (state, { material }) => {
    if (material.phase !== 'fluid') throw new Error('Only a fluid has a reaction here.');
    const tests = axes(layout.dimension).map((axis) => vector(...axis).times(field('indicator')));
    return vector(...tests.map((v) => fluidMomentum(fluidLaws[material.law], state, v))).times(-1);
  };
  const spill: Integrand = (state) => state.traction(ndS(state.x)).times(field('indicator'));
  const others = layout.fluidBoundary.filter(
    (facet) => !chosen.has(facet) && layout.nodesOn([facet]).some((node) => nodes.has(node)),
  );
  const [inCells, onOthers] = [
    integral(setup, { cells }, reaction, { indicator }),
    integral(setup, { facets: others }, spill, { indicator }),
  ];
  return () => (others.length ? added(inCells(), onOthers()) : inCells());
}

function cellsOfShape({ layout }: Setup, name: string, path: string, onlySolid = false): number[] {
  const cells = layout.cellsWhere((cell) => layout.regionOf(cell).name === name);
  if (cells.length && !(onlySolid && layout.partOf(cells[0]).material.phase === 'fluid')) return cells;
  throw new InputError({
    path: `${path}.of`,
    cause: `"${name}" holds no ${onlySolid ? 'solid' : 'material'}: it is filled with something else, or painted over.`,
    remedy: `Name a shape whose ${onlySolid ? 'solid' : 'material'} is visible.`,
  });
}

const massOf = ({ x, X }: KeptState, { material }: Part): Tensor =>
  constant('density').times(dx(material.phase === 'fluid' ? x : X));

/** The centre of mass, its velocity, and the spin that a rigid body of the same angular momentum would have. */
function body(setup: Setup, cells: number[]): Reading {
  const origin = setup.layout.middle;
  const moments = integral(setup, { cells }, (state, part) => {
    const [r, { u }] = [state.x.minus(constant('datum', origin.length)), state];
    const turning = r
      .at(0)
      .times(u.at(1))
      .minus(r.at(1).times(u.at(0)));
    return vector(1, r, u, turning, dot(r, r)).times(massOf(state, part));
  });
  return () => {
    const totals = moments();
    const [, x, y, vx, vy, turning, spread] = scaled(totals, 1 / totals[0]);
    return [...added(origin, [x, y]), vx, vy, (turning - x * vy + y * vx) / (spread - x * x - y * y)];
  };
}

export function createMonitor(setup: Setup, monitor: Monitor, path: string, warn: (text: string) => void): Reading {
  const { layout } = setup;
  switch (monitor.type) {
    case 'point':
      return pointMonitor(setup, monitor, path, warn);
    case 'force':
      return force(setup, wettedFacets(setup, monitor, path));
    case 'flow-rate':
      return integral(setup, { facets: wettedFacets(setup, monitor, path) }, ({ x, u }) => dot(u, ndS(x)).times(-1));
    case 'body':
      return body(setup, cellsOfShape(setup, monitor.of, path, true));
    case 'volume': {
      const everything = layout.cellsOf(layout.fluidBoundary.length ? 'fluid' : 'solid');
      return integral(setup, { cells: monitor.of ? cellsOfShape(setup, monitor.of, path) : everything }, ({ x }) =>
        dx(x),
      );
    }
    case 'energy': {
      const cells = monitor.of ? cellsOfShape(setup, monitor.of, path) : layout.cellsWhere(() => true);
      return integral(setup, { cells }, (state, part) =>
        vector(dot(state.u, state.u).times(massOf(state, part)).over(2), state.elasticEnergy.times(dx(state.X))),
      );
    }
  }
}
