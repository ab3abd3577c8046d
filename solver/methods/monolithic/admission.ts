import { InputError } from '../../case/problem';
import { NodeConstraint } from '../../fem/node-constraint';
import { added, inner, scaled, axes, without, length, unit, type Vector } from '../../fem/vectors';
import type { Setup } from './setup';

const place = (point: Vector): string => `(${point.map((x) => Number(x.toPrecision(4))).join(', ')})`;

/** A mesh that follows solids cannot also follow the surface between two fluids. */
function refuseTouchingFluids({ layout }: Setup): void {
  const owners = new Map<number, string>();
  for (const { name, material, cells } of layout.parts) {
    if (material.phase !== 'fluid') continue;
    for (const node of cells.flatMap((cell) => [...layout.nodesOfCell(cell)])) {
      const other = owners.get(node) ?? name;
      owners.set(node, name);
      if (other === name) continue;
      throw new InputError({
        path: `materials.${name}`,
        cause: `The fluids "${other}" and "${name}" touch at ${place(layout.pointOf(node))}, and the monolithic method cannot follow the surface between them.`,
        remedy: 'Part them with a solid or a hole, or use one fluid.',
      });
    }
  }
}

/** A jump of displacement at the start would be an impact of infinite speed. */
function refuseSuddenDisplacement({ layout, conditions }: Setup): void {
  for (const { condition, path, facets } of conditions.of('any', 'displacement')) {
    for (const node of layout.nodesOn(facets)) {
      const point = layout.pointOf(node);
      const initial = layout.model.initial.displacement.map((part) => part.at(point, 0));
      const jumps = condition.value.map((part, axis) => (part ? part.at(point, 0) - initial[axis] : 0));
      if (length(jumps) <= 1e-9 * layout.extent) continue;
      throw new InputError({
        path: `${path}.value`,
        cause: `At t = 0 this displacement differs from the initial one at ${place(point)}, so the edge would have to jump.`,
        remedy: 'Multiply it by ramp(t, T), give the same initial.displacement, or make the case steady.',
      });
    }
  }
}

/** Each solid must be held against every shift and turn, or no position of it is the steady one. */
function refuseLooseSolids({ layout, kinematics, periodicity }: Setup): void {
  for (const cells of periodicity.connected(layout.cellsOf('solid'))) {
    const nodes = [...new Set(cells.flatMap((cell) => [...layout.nodesOfCell(cell)]))];
    const origin = layout.pointOf(nodes[0]);
    const size = nodes.reduce((far, node) => Math.max(far, length(added(layout.pointOf(node), origin, -1))), 0);
    // Each held direction resists one combination of the shifts along x and y and the turn about z.
    const resisted = nodes.flatMap((node) => {
      const [x, y] = scaled(added(layout.pointOf(node), origin, -1), 1 / size);
      const held = axes(layout.dimension).map((axis) => without(axis, kinematics.constraintAt(node).free));
      const rows = held.filter((way) => length(way) > 0.5).map((way) => [...unit(way), inner(unit(way), [-y, x])]);
      return periodicity.leader(node) === node ? rows : [...rows, [0, 0, 1]];
    });
    if (
      !new NodeConstraint(
        resisted.map((direction) => ({ direction, leeway: 1e-5 })),
        3,
      ).free.length
    )
      continue;
    const { name } = layout.regionOf(cells[0]);
    throw new InputError({
      path: `shapes[${layout.model.shapes.findIndex((shape) => shape.name === name)}]`,
      cause: `"${name}" is free to slide or turn, so it has no steady position.`,
      remedy: 'Hold one of its edges with a wall or displacement condition, or solve the case in time.',
    });
  }
}

function refuseSteadySolidVelocity({ conditions }: Setup): void {
  const [driven] = conditions.of('solid', 'velocity');
  if (!driven) return;
  throw new InputError({
    path: driven.path,
    cause: 'A solid that is given a velocity has no steady state.',
    remedy: 'Give it a displacement or a wall condition, or solve the case in time.',
  });
}

/** Refuses what only the mesh shows to be wrong with a case, and returns warnings of what is merely doubtful. */
export function admit(setup: Setup): string[] {
  const { layout, kinematics, conditions, steady } = setup;
  refuseTouchingFluids(setup);
  if (steady) {
    refuseSteadySolidVelocity(setup);
    refuseLooseSolids(setup);
  } else {
    refuseSuddenDisplacement(setup);
  }
  const pins = kinematics.pinned
    .slice(0, 1)
    .map(
      (node) =>
        `A solid with no condition of its own touches a wall or inlet of the fluid at ${place(layout.pointOf(node))} and is held at that point alone, so its motion depends on the mesh. To clamp it, put a wall condition on its edge.`,
    );
  return [...conditions.warnings, ...pins];
}
