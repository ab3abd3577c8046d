import type { Monitor, PointField } from '../../case/model';
import { parsePath } from '../../case/path';
import { InputError, type Fix } from '../../case/problem';
import { atPoints } from '../../fem/domain';
import { Locator, type Location } from '../../fem/locate';
import { Sampler } from '../../fem/sampler';
import { added, length, type Vector } from '../../fem/vectors';
import { vector, type Tensor } from '../../forms/tensor';
import type { Layout, Part } from '../common/layout';
import { KeptState } from './kept-state';
import type { Setup } from './setup';

/** A point on a drawn curve may miss the cells that approximate the curve by this fraction of a cell. */
const nearMiss = -0.02;
const touching = -1e-6;

function expressionFor(field: PointField, state: KeptState, dimension: number): Tensor {
  if (field === 'stress')
    return vector(...[0, 1, 2, 3, 4, 5].slice(0, 2 * dimension).map((k) => state.stressComponents.at(k)));
  return vector(field === 'velocity' ? state.u : state[field]);
}

function moveFix(layout: Layout, at: Vector, field: PointField, path: string): Fix | undefined {
  const cells = field === 'displacement' ? layout.cellsOf('solid') : layout.cellsWhere(() => true);
  const points = layout.nodesIn(cells).map((node) => layout.pointOf(node));
  if (!points.length) return undefined;
  const distance = (point: Vector): number => length(added(point, at, -1));
  const value = points.reduce((a, b) => (distance(b) < distance(a) ? b : a)).map((x) => Number(x.toPrecision(9)));
  return {
    label: `Move it to (${value.map((x) => Number(x.toPrecision(4))).join(', ')}) m`,
    changes: [{ path: [...(parsePath(path) ?? []), 'at'], value }],
  };
}

/** In or on a solid the point follows the material. In a fluid it stays put, and reads whatever passes over it. */
export function pointMonitor(
  setup: Setup,
  { name, at, field }: Monitor & { type: 'point' },
  path: string,
  warn: (text: string) => void,
): () => number[] {
  const { layout } = setup;
  const samplers = new Map<Part, Sampler>();
  const read = ({ cell, local }: Location): number[] => {
    const [part, domain] = [layout.partOf(cell), atPoints([cell], [local])];
    let sampler = samplers.get(part);
    if (!sampler) {
      const form = expressionFor(field, new KeptState(part.material, layout.dimension), layout.dimension);
      samplers.set(part, (sampler = new Sampler(layout.heap, setup.term(part, form, domain))));
    }
    sampler.aimAt(domain);
    return [...sampler.sample()];
  };

  const atRest = new Locator(layout.mesh, layout.reference.values);
  const [solid, fluid] = (['solid', 'fluid'] as const)
    .map((phase) => atRest.find(at, layout.cellsOf(phase)))
    .map((found) => (found && found.depth > nearMiss ? found : undefined));
  const onSolid = solid && (!fluid || solid.depth > (field === 'velocity' ? -1e-3 : nearMiss));
  if (onSolid) {
    const side = field === 'pressure' && fluid && fluid.depth > -1e-3 ? fluid : solid;
    return () => read(side);
  }
  if (!fluid || field === 'displacement') {
    throw new InputError({
      path: `${path}.at`,
      at: [...at],
      fix: moveFix(layout, at, field, path),
      cause: `The point (${at.join(', ')}) m is ${fluid ? 'in the fluid, which has no displacement' : 'outside the fluid and the solids'}.`,
      remedy: fluid
        ? 'Move it into a solid or onto its edge, or monitor velocity.'
        : 'Move it into one, or onto an edge.',
    });
  }

  const now = new Locator(layout.mesh, setup.trial.position.values);
  let { cell } = fluid;
  return () => {
    const same = now.find(at, [cell]);
    const found = same && same.depth > touching ? same : now.find(at, layout.mesh.cellRegions.keys());
    if (found && found.depth > nearMiss) {
      cell = found.cell;
      return read(found);
    }
    warn(`A moving wall covered the point of monitor "${name}", which reads 0 while it is covered.`);
    return read(fluid).fill(0);
  };
}
