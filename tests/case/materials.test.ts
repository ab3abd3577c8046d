import { expect, test } from 'vitest';
import type { Material } from '../../solver/case/model';
import { modelOf, refusal, water } from './support';

function solid(constants: object, law = 'neo-hookean'): Material | undefined {
  return modelOf({ materials: { water, solid: { law, density: 1, ...constants } } }).materials.get('solid');
}

test.each([
  [3, 2],
  [-1, 4],
  [2000, 1],
])('any two constants give the rest, for lambda = %d and G = %d', (lambda, G) => {
  const derived = {
    youngsModulus: (G * (3 * lambda + 2 * G)) / (lambda + G),
    poissonRatio: lambda / (2 * (lambda + G)),
    shearModulus: G,
    bulkModulus: lambda + (2 * G) / 3,
  };
  const expected = Object.fromEntries(Object.entries(derived).map(([key, value]) => [key, expect.closeTo(value, 7)]));
  const all = Object.entries({ ...derived, lameLambda: lambda });
  for (const [index, first] of all.entries()) {
    for (const second of all.slice(index + 1))
      expect(solid(Object.fromEntries([first, second]))).toMatchObject(expected);
  }
});

test.each([
  { shearModulus: 0.1, poissonRatio: 0.5 },
  { shearModulus: 0.1, youngsModulus: '3*0.1' },
])('%o is incompressible', (constants) => {
  expect(solid(constants)).toMatchObject({ poissonRatio: 0.5, bulkModulus: Infinity });
});

test.each([
  { c10: '0.3 MPa', c01: '0.2 MPa', poissonRatio: 0.5 },
  { youngsModulus: '3 MPa', poissonRatio: 0.5, c01: '0.2 MPa' },
])('a Mooney-Rivlin rubber from %o', (constants) => {
  expect(solid(constants, 'mooney-rivlin')).toMatchObject({
    c10: 3e5,
    c01: 2e5,
    shearModulus: 1e6,
    youngsModulus: 3e6,
  });
});

test.each([
  [{ youngsModulus: 1 }, /only youngsModulus is given/],
  [{ youngsModulus: 3, shearModulus: 1, poissonRatio: 0.5 }, /Keep two/],
  [{ youngsModulus: 1, poissonRatio: 0.51 }, /at most 0.5/],
  [{ youngsModulus: 1, poissonRatio: -1 }, /above -1/],
  [{ youngsModulus: 4, shearModulus: 1 }, /give no solid/],
  [{ bulkModulus: 1, poissonRatio: 0.5 }, /give no solid/],
  [{ lameLambda: 0, poissonRatio: 0 }, /give no solid/],
  [{ lameLambda: 2, bulkModulus: 1 }, /give no solid/],
  [{ lameLambda: -2, shearModulus: 1 }, /give no solid/],
  [{ law: 'mooney-rivlin', c10: 1, c01: 1 }, /only c10 \+ c01/],
  [{ law: 'mooney-rivlin', c10: 1, c01: 1, shearModulus: 4 }, /given twice/],
  [{ law: 'mooney-rivlin', c10: 1, c01: -2, poissonRatio: 0.4 }, /give no solid/],
  [{ law: 'mooney-rivlin', c01: 1, shearModulus: 1, poissonRatio: 0.4 }, /c10 negative/],
])('%o is refused', (constants, message) => {
  expect(refusal(() => solid(constants))).toMatch(message);
});
