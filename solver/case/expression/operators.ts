import { dimensions } from './dimension';
import { demand, multiply, pureNumber, raise, unify, type Measure } from './measure';
import type { Operator } from './parse';
import { constantValue, derivedTerm, type Evaluate, type Term } from './term';

/** A test of something with no value has no value either, so that `sin(t) > 0` cannot pass as steady. */
const test =
  (holds: (a: number, b: number) => boolean) =>
  (left: Evaluate, right: Evaluate): Evaluate =>
  (point, time) => {
    const a = left(point, time);
    const b = right(point, time);
    return Number.isNaN(a) || Number.isNaN(b) ? NaN : Number(holds(a, b));
  };

const evaluators: Record<Operator, (a: Evaluate, b: Evaluate) => Evaluate> = {
  '+': (a, b) => (point, time) => a(point, time) + b(point, time),
  '-': (a, b) => (point, time) => a(point, time) - b(point, time),
  '*': (a, b) => (point, time) => a(point, time) * b(point, time),
  '/': (a, b) => (point, time) => a(point, time) / b(point, time),
  '^': (a, b) => (point, time) => a(point, time) ** b(point, time),
  '<': test((a, b) => a < b),
  '<=': test((a, b) => a <= b),
  '>': test((a, b) => a > b),
  '>=': test((a, b) => a >= b),
  '==': test((a, b) => a === b),
  '!=': test((a, b) => a !== b),
  '&&': test((a, b) => a !== 0 && b !== 0),
  '||': test((a, b) => a !== 0 || b !== 0),
};

function measureOfPower(base: Term, exponent: Term): Measure {
  demand(exponent.measure, dimensions.number, 'An exponent');
  const power = constantValue(exponent);
  if (power !== undefined) return raise(base.measure, power);
  demand(base.measure, dimensions.number, 'The base of a varying power');
  return pureNumber;
}

function measureOf(operator: Operator, left: Term, right: Term): Measure {
  if (operator === '*' || operator === '/') return multiply(left.measure, right.measure, operator === '*' ? 1 : -1);
  if (operator === '^') return measureOfPower(left, right);
  const common = unify(left.measure, right.measure);
  return operator === '+' || operator === '-' ? common : pureNumber;
}

export function operate(operator: Operator, left: Term, right: Term): Term {
  const evaluate = evaluators[operator](left.evaluate, right.evaluate);
  return derivedTerm([left, right], measureOf(operator, left, right), evaluate);
}

export function choose(condition: Term, then: Term, otherwise: Term): Term {
  demand(condition.measure, dimensions.number, 'The test before "?"');
  return derivedTerm([condition, then, otherwise], unify(then.measure, otherwise.measure), (point, time) => {
    const outcome = condition.evaluate(point, time);
    return Number.isNaN(outcome) ? NaN : (outcome === 0 ? otherwise : then).evaluate(point, time);
  });
}
