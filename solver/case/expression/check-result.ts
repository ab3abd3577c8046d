import { quote } from '../format';
import { describeDimension, dimensions, sameDimension, type Dimension } from './dimension';
import { ExpressionError } from './error';
import { fitsAsResult, unitRemedy } from './measure';
import type { Term } from './term';

const likelySlips: [given: Dimension, expected: Dimension, remedy: string][] = [
  [dimensions.areaRate, dimensions.viscosity, 'That is a kinematic viscosity: multiply it by the density.'],
  [dimensions.volumeRate, dimensions.areaRate, 'A 2D flow rate is per metre of depth: divide it by the depth.'],
  [dimensions.force, dimensions.pressure, 'Divide the force by the area that it acts on.'],
];

export function checkResult({ measure }: Term, text: string, expected: Dimension): void {
  if (fitsAsResult(measure, expected)) return;
  const slip = likelySlips.find(
    ([given, due]) => sameDimension(given, measure.dimension) && sameDimension(due, expected),
  );
  throw new ExpressionError(
    `${quote(text)} is ${describeDimension(measure.dimension)}, but ${describeDimension(expected)} is needed.`,
    slip?.[2] ?? unitRemedy,
  );
}
