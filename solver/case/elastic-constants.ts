export interface GivenConstants {
  youngsModulus?: number;
  poissonRatio?: number;
  shearModulus?: number;
  bulkModulus?: number;
  lameLambda?: number;
}

type DerivedConstants = Required<Omit<GivenConstants, 'lameLambda'>>;

function poissonRatioOf({
  youngsModulus: E,
  poissonRatio: nu,
  shearModulus: G,
  bulkModulus: K,
  lameLambda: lambda,
}: GivenConstants): number {
  if (nu !== undefined) return nu;
  if (E !== undefined && G !== undefined) return E / (2 * G) - 1;
  if (E !== undefined && K !== undefined) return (3 * K - E) / (6 * K);
  if (G !== undefined && K !== undefined) return (3 * K - 2 * G) / (2 * (3 * K + G));
  if (lambda === undefined) return NaN;
  if (E !== undefined) return (2 * lambda) / (E + lambda + Math.sqrt(E ** 2 + 9 * lambda ** 2 + 2 * E * lambda));
  if (G !== undefined) return lambda / (2 * (lambda + G));
  return K === undefined ? NaN : lambda / (3 * K - lambda);
}

function shearModulusOf(
  { youngsModulus: E, shearModulus: G, bulkModulus: K, lameLambda: lambda = NaN }: GivenConstants,
  nu: number,
): number {
  if (G !== undefined) return G;
  if (E !== undefined) return E / (2 * (1 + nu));
  if (K !== undefined) return (3 * K * (1 - 2 * nu)) / (2 * (1 + nu));
  return (lambda * (1 - 2 * nu)) / (2 * nu);
}

/** All the constants of an isotropic solid from any two; undefined where they fix no stable solid. */
export function deriveElasticConstants(given: GivenConstants): DerivedConstants | undefined {
  const ratio = poissonRatioOf(given);
  // E = 3G must come out incompressible in spite of rounding.
  const nu = Math.abs(ratio - 0.5) < 4 * Number.EPSILON ? 0.5 : ratio;
  const G = shearModulusOf(given, nu);
  if (!(nu > -1 && nu <= 0.5 && G > 0 && G < Infinity)) return undefined;
  const E = given.youngsModulus ?? 2 * G * (1 + nu);
  const K = nu === 0.5 ? Infinity : (given.bulkModulus ?? E / (3 * (1 - 2 * nu)));
  return { youngsModulus: E, poissonRatio: nu, shearModulus: G, bulkModulus: K };
}
