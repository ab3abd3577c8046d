import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { atPoints } from '../../solver/fem/domain';
import { Sampler } from '../../solver/fem/sampler';
import { constant, derivative, field, test } from '../../solver/forms/calculus';
import { Heap } from '../../solver/forms/heap';
import { compileResidual, compileTangent } from '../../solver/forms/kernels';
import * as T from '../../solver/forms/tensor';

const evaluate = (form, constants) => [
  ...new Sampler(new Heap(), { form, domain: atPoints([0], [[0, 0]]), fields: {}, constants }).sample(),
];
const square = (size) => new T.Tensor([size, size], constant('A', size * size).entries);
const nearIdentity = (size) =>
  fc
    .array(fc.integer({ min: -250, max: 250 }), { minLength: size * size, maxLength: size * size })
    .map((entries) => entries.map((entry, k) => entry / 1000 + Number(k % (size + 1) === 0)));
const seeded = { seed: 7, numRuns: 20 };

describe.each([2, 3])('%i x %i matrices', (size) => {
  const A = square(size);

  it('inverts', () => {
    fc.assert(
      fc.property(nearIdentity(size), (values) => {
        for (const entry of evaluate(T.dot(A, T.inv(A)).minus(T.identity(size)), { A: values }))
          expect(entry).toBeCloseTo(0, 13);
      }),
      seeded,
    );
  });

  it("gives Jacobi's formula for the derivative of a determinant", () => {
    const difference = derivative(T.det, A).minus(T.inv(A).T.times(T.det(A)));
    fc.assert(
      fc.property(nearIdentity(size), (values) => {
        for (const entry of evaluate(difference, { A: values })) expect(entry).toBeCloseTo(0, 13);
      }),
      seeded,
    );
  });

  it('differentiates every operation as finite differences do', () => {
    const f = (B) =>
      T.pow(T.det(B), -0.7)
        .plus(T.norm(T.dev(B).plus(B)))
        .minus(T.min(B.at(0, 0).times(3), B.at(0, 1)).over(T.trace(B)));
    fc.assert(
      fc.property(nearIdentity(size), (values) => {
        evaluate(derivative(f, A), { A: values }).forEach((slope, k) => {
          const [up, down] = [1e-6, -1e-6].map(
            (step) => evaluate(f(A), { A: values.map((x, j) => x + (j === k ? step : 0)) })[0],
          );
          expect(slope).toBeCloseTo((up - down) / 2e-6, 7);
        });
      }),
      { ...seeded, numRuns: 3 },
    );
  });
});

it('computes a determinant that is known', () => {
  expect(evaluate(T.det(square(3)), { A: [2, 0, 1, 1, 3, 2, 1, 1, 4] })).toEqual([18]);
});

it('shares equal expressions', () => {
  const [a, b] = [constant('a'), constant('b')];
  expect(a.times(b).plus(0).entries[0]).toBe(b.times(a).times(1).entries[0]);
});

it('refuses shapes that do not fit, and forms that are not linear in the test function', () => {
  expect(() => field('u', 2).plus(field('p'))).toThrow(/differ/);
  expect(() => T.dot(field('u', 2), field('w', 3))).toThrow(/contract/);
  expect(() => compileResidual(test('p').times(test('p')), { p: { nodes: 3, components: 1 } })).toThrow(/linear/);
});

it('keeps a frozen term out of the tangent', () => {
  const layouts = { p: { nodes: 3, components: 1 }, s: { nodes: 3, components: 1 } };
  const trials = (s) =>
    compileTangent(test('p').times(field('p')).times(s), layouts, ['p', 's'])
      .blocks.map(({ trial }) => trial)
      .sort();
  expect(trials(field('s'))).toEqual(['p', 's']);
  expect(trials(T.frozen(field('s')))).toEqual(['p']);
});
