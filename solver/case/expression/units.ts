import { combine, dimensions, type Dimension } from './dimension';

export interface Unit {
  /** One of this unit, in SI. */
  factor: number;
  dimension: Dimension;
}

const prefixes = { G: 1e9, M: 1e6, k: 1e3, h: 100, d: 0.1, c: 0.01, m: 1e-3, μ: 1e-6, u: 1e-6, n: 1e-9 };

const inch = 0.0254;
const foot = 0.3048;
const pound = 0.45359237;
const standardGravity = 9.80665;
const poundForce = pound * standardGravity;
const gallon = 231 * inch ** 3;

/** Only the prefixes in real use are listed, so that a mistyped parameter is seldom taken for a unit. */
const definitions: [spellings: string, factor: number, dimension: Dimension, prefixes?: string][] = [
  ['m', 1, dimensions.length, 'kdcmμun'],
  ['meter meters metre metres', 1, dimensions.length],
  ['micron microns', 1e-6, dimensions.length],
  ['in inch inches', inch, dimensions.length],
  ['ft foot feet', foot, dimensions.length],
  ['yd', 3 * foot, dimensions.length],
  ['g', 1e-3, dimensions.mass, 'kmμu'],
  ['t tonne', 1e3, dimensions.mass],
  ['lb lbm', pound, dimensions.mass],
  ['slug', poundForce / foot, dimensions.mass],
  ['s', 1, dimensions.time, 'mμun'],
  ['sec second seconds', 1, dimensions.time],
  ['min minute minutes', 60, dimensions.time],
  ['h hr hour hours', 3600, dimensions.time],
  ['day days', 86400, dimensions.time],
  ['Hz', 1, dimensions.frequency, 'Mk'],
  ['rpm', Math.PI / 30, dimensions.frequency],
  ['rad', 1, dimensions.number, 'm'],
  ['deg ° degree degrees', Math.PI / 180, dimensions.number],
  ['%', 0.01, dimensions.number],
  ['L l', 1e-3, dimensions.volume, 'dcmμun'],
  ['liter litre', 1e-3, dimensions.volume],
  ['cc', 1e-6, dimensions.volume],
  ['gal', gallon, dimensions.volume],
  ['gpm', gallon / 60, dimensions.volumeRate],
  ['mph', (5280 * foot) / 3600, dimensions.velocity],
  ['knot knots', 1852 / 3600, dimensions.velocity],
  ['N', 1, dimensions.force, 'Mkmμun'],
  ['dyn dyne', 1e-5, dimensions.force],
  ['lbf', poundForce, dimensions.force],
  ['kgf', standardGravity, dimensions.force],
  ['Pa', 1, dimensions.pressure, 'GMkhmμu'],
  ['bar', 1e5, dimensions.pressure, 'm'],
  ['atm', 101325, dimensions.pressure],
  ['psi', poundForce / inch ** 2, dimensions.pressure],
  ['ksi', (1000 * poundForce) / inch ** 2, dimensions.pressure],
  ['mmHg', 133.322387415, dimensions.pressure],
  ['torr Torr', 101325 / 760, dimensions.pressure],
  ['mmH2O', standardGravity, dimensions.pressure],
  ['cmH2O', 10 * standardGravity, dimensions.pressure],
  ['P', 0.1, dimensions.viscosity, 'c'],
  ['poise', 0.1, dimensions.viscosity],
  ['St', 1e-4, dimensions.areaRate, 'c'],
  ['J', 1, dimensions.energy, 'Mkm'],
  ['W', 1, dimensions.power, 'Mkm'],
];

const units = new Map<string, Unit>();
for (const [spellings, factor, dimension, allowed = ''] of definitions) {
  for (const spelling of spellings.split(' ')) {
    units.set(spelling, { factor, dimension });
    for (const [prefix, scale] of Object.entries(prefixes)) {
      if (allowed.includes(prefix)) units.set(prefix + spelling, { factor: scale * factor, dimension });
    }
  }
}

export const unitNames = [...units.keys()];

export const one: Unit = { factor: 1, dimension: dimensions.number };

/** The unit a * b^exponent. */
export function combineUnits(a: Unit, b: Unit, exponent: number): Unit {
  return { factor: a.factor * b.factor ** exponent, dimension: combine(a.dimension, b.dimension, exponent) };
}

/** Gives a short decimal where only rounding is in the way, so that `41 cm` and 0.41 are the same point. */
export function toSI(amount: number, { factor }: Unit): number {
  const value = amount * factor;
  const short = Number(value.toPrecision(12));
  return factor !== 1 && Math.abs(short - value) <= 4 * Number.EPSILON * Math.abs(value) ? short : value;
}

/** Also reads powers written without a caret, as in `kg/m3`. */
export function findUnit(name: string): Unit | undefined {
  const power = /^([cdm]?m|in|ft|s)([23])$/.exec(name);
  const unit = units.get(power?.[1] ?? name);
  return unit && combineUnits(one, unit, Number(power?.[2] ?? 1));
}
