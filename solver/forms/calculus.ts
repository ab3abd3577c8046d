import { partials } from './differentiate';
import { input, mul, reachable, substitute, sum, type Scalar } from './scalar';
import { cofactor, det, dot, inv, Tensor } from './tensor';

/** A finite element field: a scalar, or a vector of so many `components`. */
export function field(name: string, components?: number): Tensor {
  return nodal('field', name, components);
}

/** The test function of the field of this name. */
export function test(name: string, components?: number): Tensor {
  return nodal('test', name, components);
}

function nodal(kind: 'field' | 'test', name: string, components?: number): Tensor {
  return Tensor.of(components ? [components] : [], (component) => input({ kind, name, component, derivative: [] }));
}

/** A number or vector that is the same in every cell, and given when the kernel runs. */
export function constant(name: string, components?: number): Tensor {
  return Tensor.of(components ? [components] : [], (component) => input({ kind: 'constant', name, component }));
}

/** The gradient on the reference cell, by the chain rule through every field and test function in `a`. */
function referenceGradient(a: Tensor, dimension: number): Tensor {
  const entries = a.entries.flatMap((entry) => {
    const nodals = reachable([entry]).flatMap((node) =>
      node.op === 'input' && 'derivative' in node.input ? [{ node, source: node.input }] : [],
    );
    const slopes = partials(
      entry,
      nodals.map(({ node }) => node),
    );
    const along = (axis: number): Scalar =>
      sum(
        nodals.map(({ source }, k) =>
          mul(slopes[k], input({ ...source, derivative: [...source.derivative, axis].sort() })),
        ),
      );
    return Array.from({ length: dimension }, (_, axis) => along(axis));
  });
  return new Tensor([...a.shape, dimension], entries);
}

/** The Jacobian of the map from the reference cell to the position `x`. */
export function jacobian(x: Tensor): Tensor {
  return referenceGradient(x, x.shape[0]);
}

/** The gradient of any expression with respect to the position `x`, as a last index: grad(u)[i][j] = du_i/dx_j. */
export function grad(a: Tensor, x: Tensor): Tensor {
  return dot(referenceGradient(a, x.shape[0]), inv(jacobian(x)));
}

const weight = new Tensor([], [input({ kind: 'rule', column: 0 })]);

/** The volume element of the cell at position `x`. */
export function dx(x: Tensor): Tensor {
  return det(jacobian(x)).times(weight);
}

/** On a face, the outward unit normal times the area element (Nanson's formula). */
export function ndS(x: Tensor): Tensor {
  const normal = Tensor.of(x.shape, (axis) => input({ kind: 'rule', column: 1 + axis }));
  return dot(cofactor(jacobian(x)), normal).times(weight);
}

let placeholdersInUse = 0;

/** The derivative of the scalar function `f` at `argument`: how a stress comes from an energy. */
export function derivative(f: (argument: Tensor) => Tensor, argument: Tensor): Tensor {
  const first = placeholdersInUse;
  const variable = Tensor.of(argument.shape, (k) => input({ kind: 'placeholder', index: first + k }));
  placeholdersInUse += variable.entries.length;
  const slopes = partials(f(variable).entries[0], variable.entries);
  placeholdersInUse = first;
  const values = new Map(variable.entries.map((entry, k) => [entry, argument.entries[k]]));
  return new Tensor(argument.shape, substitute(slopes, values));
}
