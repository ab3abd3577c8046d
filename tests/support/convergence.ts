import { expect } from 'vitest';

/** The slope of log error against log size, by least squares. */
export function observedOrder(sizes, errors) {
  const [x, y] = [sizes, errors].map((values) => values.map(Math.log));
  const mean = (values) => values.reduce((sum, value) => sum + value) / values.length;
  return mean(x.map((_, k) => (x[k] - mean(x)) * (y[k] - mean(y)))) / mean(x.map((value) => (value - mean(x)) ** 2));
}

/** The error must fall at about `order`, and be under `finest` at the end. */
export function expectOrder(sizes, errors, order, finest) {
  const told = `errors ${errors.map((error) => error.toExponential(2)).join(', ')}`;
  expect(observedOrder(sizes, errors), told).toBeGreaterThan(order - 0.2);
  expect(observedOrder(sizes, errors), told).toBeLessThan(order + 0.7);
  expect(errors.at(-1), told).toBeLessThan(finest);
}

export function expectWithin(actual, expected, fraction) {
  expect(Math.abs(actual / expected - 1), `${actual} should be ${expected}`).toBeLessThan(fraction);
}
