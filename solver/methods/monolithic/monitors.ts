import type { Monitor } from '../../case/model';
import { InputError } from '../../case/problem';
import { added, scaled } from '../../fem/vectors';
import { constant, dx, ndS } from '../../forms/calculus';
import { dot, vector } from '../../forms/tensor';
import { force, integral, massOf, type Reading } from './integrals';
import { pointMonitor } from './point-monitor';
import type { Setup } from './setup';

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

function cellsOfShape({ layout }: Setup, name: string, path: string, onlySolid = false): number[] {
  const cells = layout.cellsWhere((cell) => layout.regionOf(cell).name === name);
  if (cells.length && !(onlySolid && layout.partOf(cells[0]).material.phase === 'fluid')) return cells;
  throw new InputError({
    path: `${path}.of`,
    cause: `"${name}" holds no ${onlySolid ? 'solid' : 'material'}: it is filled with something else, or painted over.`,
    remedy: `Name a shape whose ${onlySolid ? 'solid' : 'material'} is visible.`,
  });
}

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
