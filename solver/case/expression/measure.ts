import { combine, describeDimension, dimensions, sameDimension, type Dimension } from './dimension';
import { ExpressionError } from './error';

/**
 * The part that bare numbers play in a product; a later role overrides an earlier one.
 * - `none`: it has none, as in `2 m` or `H`.
 * - `pure`: it has only coefficients, like the 6 of `6*U`.
 * - `open`: it has one that may stand for any SI quantity, like the 0.41 of `U*y/0.41`.
 * - `strict`: it has a name that could be read two ways, so nothing may excuse a wrong dimension.
 */
const roles = ['none', 'pure', 'open', 'strict'] as const;

/** What is known of a value's dimension. */
export interface Measure {
  /** The dimension if every bare number is taken as pure. */
  dimension: Dimension;
  /** Whether a unit was written, here or in a parameter. What has none is SI, and fits anywhere. */
  stated: boolean;
  numbers: (typeof roles)[number];
}

export const pureNumber: Measure = { dimension: dimensions.number, stated: false, numbers: 'pure' };
export const openNumber: Measure = { ...pureNumber, numbers: 'open' };

export const unitRemedy = 'Check the units, and give a unit to each number that stands for a quantity.';

export function statedAs(dimension: Dimension): Measure {
  return { dimension, stated: true, numbers: 'none' };
}

function isFirm({ stated, numbers }: Measure): boolean {
  return stated && numbers !== 'open';
}

export function fits(measure: Measure, dimension: Dimension): boolean {
  return !isFirm(measure) || sameDimension(measure.dimension, dimension);
}

/** As a whole value, a profile whose units cancel, like `4*y*(H-y)/H^2`, is a bare number and so SI. */
export function fitsAsResult(measure: Measure, dimension: Dimension): boolean {
  return fits(measure, dimension) || (measure.numbers === 'pure' && fits(measure, dimensions.number));
}

export function demand(measure: Measure, dimension: Dimension, subject: string): void {
  if (fits(measure, dimension)) return;
  throw new ExpressionError(
    `${subject} must be ${describeDimension(dimension)}, but is ${describeDimension(measure.dimension)}.`,
    unitRemedy,
  );
}

export function multiply(a: Measure, b: Measure, exponent: 1 | -1): Measure {
  return {
    dimension: combine(a.dimension, b.dimension, exponent),
    stated: a.stated || b.stated,
    numbers: roles[Math.max(roles.indexOf(a.numbers), roles.indexOf(b.numbers))],
  };
}

export function raise(base: Measure, exponent: number): Measure {
  return { ...base, dimension: combine(dimensions.number, base.dimension, exponent) };
}

/** The measure of two values that are added, compared or chosen between. */
export function unify(a: Measure, b: Measure): Measure {
  const alike = sameDimension(a.dimension, b.dimension);
  if (isFirm(a) && isFirm(b)) {
    if (alike) return { ...multiply(a, b, 1), dimension: a.dimension };
    throw new ExpressionError(
      `The expression adds or compares ${describeDimension(a.dimension)} and ${describeDimension(b.dimension)}.`,
      unitRemedy,
    );
  }
  if (isFirm(a) || isFirm(b)) return multiply(isFirm(a) ? a : b, pureNumber, 1);
  const product = multiply(a, b, 1);
  const { dimension } = sameDimension(a.dimension, dimensions.number) ? b : a;
  return { ...product, dimension, numbers: alike ? product.numbers : 'open' };
}
