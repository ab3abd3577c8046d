/** The exponents of mass, length and time. Angles are pure numbers. */
export type Dimension = readonly [number, number, number];

export const dimensions = {
  number: [0, 0, 0],
  mass: [1, 0, 0],
  length: [0, 1, 0],
  time: [0, 0, 1],
  area: [0, 2, 0],
  volume: [0, 3, 0],
  frequency: [0, 0, -1],
  velocity: [0, 1, -1],
  acceleration: [0, 1, -2],
  areaRate: [0, 2, -1],
  volumeRate: [0, 3, -1],
  density: [1, -3, 0],
  force: [1, 1, -2],
  pressure: [1, -1, -2],
  viscosity: [1, -1, -1],
  energy: [1, 2, -2],
  power: [1, 2, -3],
} as const satisfies Record<string, Dimension>;

const descriptions: [Dimension, string][] = [
  [dimensions.number, 'a pure number or angle'],
  [dimensions.mass, 'a mass (kg)'],
  [dimensions.length, 'a length (m)'],
  [dimensions.time, 'a time (s)'],
  [dimensions.area, 'an area (m^2)'],
  [dimensions.volume, 'a volume (m^3)'],
  [dimensions.frequency, 'a frequency (1/s)'],
  [dimensions.velocity, 'a velocity (m/s)'],
  [dimensions.acceleration, 'an acceleration (m/s^2)'],
  [dimensions.areaRate, 'an area per time (m^2/s)'],
  [dimensions.volumeRate, 'a volume per time (m^3/s)'],
  [dimensions.density, 'a density (kg/m^3)'],
  [dimensions.force, 'a force (N)'],
  [dimensions.pressure, 'a pressure or stress (Pa)'],
  [dimensions.viscosity, 'a dynamic viscosity (Pa*s)'],
];

/** The dimension of a * b^exponent. */
export function combine(a: Dimension, b: Dimension, exponent: number): Dimension {
  return [a[0] + exponent * b[0], a[1] + exponent * b[1], a[2] + exponent * b[2]];
}

export function sameDimension(a: Dimension, b: Dimension): boolean {
  return a.every((exponent, index) => Math.abs(exponent - b[index]) < 1e-9);
}

export function describeDimension(dimension: Dimension): string {
  const named = descriptions.find(([known]) => sameDimension(known, dimension));
  if (named) return named[1];
  const factors = ['kg', 'm', 's'].flatMap((unit, index) => {
    const exponent = Number(dimension[index].toFixed(3));
    return exponent === 0 ? [] : [exponent === 1 ? unit : `${unit}^${exponent}`];
  });
  return `a quantity in ${factors.join('*')}`;
}
