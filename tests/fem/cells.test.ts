import { describe, expect, it } from 'vitest';
import { overCells, overFacets } from '../../solver/fem/domain';
import { lagrangeBasis, referenceNodes } from '../../solver/fem/lagrange';
import { Locator } from '../../solver/fem/locate';
import { cellRule } from '../../solver/fem/quadrature';
import { ReductionBuilder } from '../../solver/fem/reduction';
import { Sampler } from '../../solver/fem/sampler';
import { Space } from '../../solver/fem/space';
import { System, Unknowns } from '../../solver/fem/system';
import { vectorAt } from '../../solver/fem/vectors';
import { dx, field, grad, ndS, test } from '../../solver/forms/calculus';
import { Heap } from '../../solver/forms/heap';
import { dot, pow, trace, vector } from '../../solver/forms/tensor';
import { SparseLu } from '../../solver/linear/sparse-lu';
import { cellShapes } from '../../solver/mesh/cell-shapes';
import { faceNeighbours } from '../../solver/mesh/topology';
import { expectOrder } from '../support/convergence';
import { bend, grid } from '../support/grid';

const factorial = (n) => (n ? n * factorial(n - 1) : 1);

function placed(mesh) {
  const heap = new Heap();
  const position = {
    space: new Space(mesh, 2),
    components: mesh.dimension,
    values: heap.doubles(mesh.coordinates.length),
  };
  position.values.set(mesh.coordinates);
  return { heap, position, x: field('position', mesh.dimension), cells: [...mesh.cellRegions.keys()] };
}

/** The L2 error of -Δu = f in the unit box, whose source the compiler derives from the exact solution. */
function poissonError(mesh, degree) {
  const { heap, position, x, cells } = placed(mesh);
  const exact = pow(dot(x, x).plus(1), 1.5);
  const unknowns = new Unknowns(heap, [{ space: new Space(mesh, degree), components: 1 }]);
  const fields = { position, u: unknowns.fields[0] };
  const form = dot(grad(field('u'), x), grad(test('u'), x)).plus(trace(grad(grad(exact, x), x)).times(test('u')));
  const system = new System(heap, unknowns, [{ form: form.times(dx(x)), domain: overCells(mesh, cells), fields }]);

  const builder = new ReductionBuilder(unknowns.values.length);
  fields.u.space.meshNodes.forEach((node, dof) => {
    const point = vectorAt(mesh.coordinates, node, mesh.dimension);
    if (point.every((part) => Math.abs(part - 0.5) < 0.5 - 1e-9)) builder.link(dof, builder.newEquation());
    else unknowns.values[dof] = (Math.hypot(...point) ** 2 + 1) ** 1.5;
  });
  const reduction = builder.build();
  const [matrix, update] = [reduction.reduceMatrix(system.tangent()), new Float64Array(reduction.size)];
  reduction.reduceVector(system.residual(), update);
  const solver = new SparseLu(matrix);
  solver.factorise(matrix.values);
  solver.solve(update, update);
  reduction.expand(
    update.map((value) => -value),
    unknowns.values,
  );

  const error = field('u').minus(exact);
  return Math.sqrt(
    new Sampler(heap, { form: error.times(error).times(dx(x)), domain: overCells(mesh, cells, 7), fields }).total()[0],
  );
}

describe.each(Object.values(cellShapes))('$name', (shape) => {
  it.each([1, 2, 5, 8])('integrates monomials of degree %i exactly', (degree) => {
    const { points, weights } = cellRule(shape, degree);
    for (let first = 0; first <= degree; first++) {
      const powers = [...Array(shape.dimension - 2).fill(0), first, degree - first];
      const exact = shape.simplex
        ? (factorial(first) * factorial(degree - first)) / factorial(degree + shape.dimension)
        : 1 / ((first + 1) * (degree - first + 1));
      const sum = points.reduce(
        (total, point, q) => total + point.reduce((product, x, k) => product * x ** powers[k], weights[q]),
        0,
      );
      expect(sum).toBeCloseTo(exact, 14);
    }
  });

  it.each([0, 1, 2])('has a basis of degree %i that is 1 at its own node and 0 at the others', (degree) => {
    referenceNodes(shape, degree).forEach((node, own) => {
      lagrangeBasis(shape, degree)(node).forEach((value, k) => expect(value).toBeCloseTo(Number(k === own), 14));
    });
  });

  it('obeys the divergence theorem on curved cells', () => {
    const mesh = grid(shape.name, 3, (point) =>
      bend(point).map((x, axis) => x + 0.1 * point[(axis + 1) % point.length] ** 2),
    );
    const { heap, position, x, cells } = placed(mesh);
    const neighbours = faceNeighbours(mesh);
    const outer = [...neighbours.keys()].filter((facet) => neighbours[facet] < 0);
    const total = (form, domain) => new Sampler(heap, { form, domain, fields: { position } }).total();
    const [flux, ...netArea] = total(vector(dot(x, ndS(x)), ndS(x)), overFacets(mesh, outer));
    expect(flux).toBeCloseTo(total(trace(grad(x, x)).times(dx(x)), overCells(mesh, cells))[0], 12);
    expect(flux).toBeGreaterThan(0.9 * shape.dimension);
    expect(Math.hypot(...netArea)).toBeLessThan(1e-13);
  });

  it('finds a point in a curved cell', () => {
    const mesh = grid(shape.name, 2, bend);
    const local = [0.2, 0.3, 0.1].slice(0, shape.dimension);
    const [space, weights] = [new Space(mesh, 2), lagrangeBasis(shape, 2)(local)];
    const target = local.map((_, axis) =>
      weights.reduce((sum, w, k) => sum + w * mesh.coordinates[space.node(3, k) * local.length + axis], 0),
    );
    const found = new Locator(mesh, mesh.coordinates).find(target, mesh.cellRegions.keys());
    expect(found.cell).toBe(3);
    found.local.forEach((x, axis) => expect(x).toBeCloseTo(local[axis], 10));
  });

  it.each([1, 2])("solves Poisson's equation at the order of degree %i", (degree) => {
    const counts = shape.dimension === 2 ? [5, 9, 17] : [3, 5, 7];
    const errors = counts.map((count) => poissonError(grid(shape.name, count, bend), degree));
    expectOrder(
      counts.map((count) => 1 / count),
      errors,
      degree + 1,
      degree === 1 ? 0.1 : 1e-3,
    );
  });
});
