import { dimensions, type Dimension } from './dimension';
import { demand, pureNumber, raise, unify, type Measure } from './measure';
import { operate } from './operators';
import { constantTerm, derivedTerm, type Term } from './term';

export interface Callable {
  /** The fewest and the most operands. */
  arity: [number, number];
  /** The dimension stated for a table's argument. */
  argument?: Dimension;
  call(operands: Term[]): Term;
}

export function unaryFunction(apply: (value: number) => number, measureOf: (operand: Measure) => Measure): Callable {
  return {
    arity: [1, 1],
    call([operand]) {
      const { evaluate } = operand;
      return derivedTerm([operand], measureOf(operand.measure), (point, time) => apply(evaluate(point, time)));
    },
  };
}

function ofPureNumber(name: string, apply: (value: number) => number): [string, Callable] {
  const measureOf = (operand: Measure): Measure => {
    demand(operand, dimensions.number, `The argument of ${name}`);
    return pureNumber;
  };
  return [name, unaryFunction(apply, measureOf)];
}

/** A function of values of one dimension, folded from the left. A second operand that is left out is zero. */
function ofLikeValues(
  apply: (a: number, b: number) => number,
  arity: [number, number],
  result: 'same' | 'pure',
): Callable {
  const pair = (left: Term, right: Term): Term => {
    const common = unify(left.measure, right.measure);
    const [a, b] = [left.evaluate, right.evaluate];
    const measure = result === 'same' ? common : pureNumber;
    return derivedTerm([left, right], measure, (point, time) => apply(a(point, time), b(point, time)));
  };
  return {
    arity,
    call: (operands) => (operands.length > 1 ? operands.reduce(pair) : pair(operands[0], constantTerm(0, pureNumber))),
  };
}

function step(value: number, threshold: number): number {
  if (value >= threshold) return 1;
  return value < threshold ? 0 : NaN;
}

function ramp(time: number, duration: number): number {
  if (!(duration >= 0)) return NaN;
  if (time >= duration) return 1;
  return time <= 0 ? 0 : (1 - Math.cos((Math.PI * time) / duration)) / 2;
}

const transcendental = [
  'sin',
  'cos',
  'tan',
  'asin',
  'acos',
  'atan',
  'sinh',
  'cosh',
  'tanh',
  'asinh',
  'acosh',
  'atanh',
] as const;
const scaleDependent = ['exp', 'log', 'log10', 'log2', 'floor', 'ceil', 'round'] as const;

export const builtInFunctions: ReadonlyMap<string, Callable> = new Map([
  ...[...transcendental, ...scaleDependent].map((name) => ofPureNumber(name, Math[name])),
  ofPureNumber('ln', Math.log),
  ['abs', unaryFunction(Math.abs, (operand) => operand)],
  ['sign', unaryFunction(Math.sign, () => pureNumber)],
  ['sqrt', unaryFunction(Math.sqrt, (operand) => raise(operand, 1 / 2))],
  ['cbrt', unaryFunction(Math.cbrt, (operand) => raise(operand, 1 / 3))],
  ['pow', { arity: [2, 2], call: ([base, exponent]) => operate('^', base, exponent) }],
  ['min', ofLikeValues(Math.min, [2, Infinity], 'same')],
  ['max', ofLikeValues(Math.max, [2, Infinity], 'same')],
  ['hypot', ofLikeValues(Math.hypot, [2, Infinity], 'same')],
  ['mod', ofLikeValues((a, b) => a - b * Math.floor(a / b), [2, 2], 'same')],
  ['atan2', ofLikeValues(Math.atan2, [2, 2], 'pure')],
  ['ramp', ofLikeValues(ramp, [2, 2], 'pure')],
  ['step', ofLikeValues(step, [1, 2], 'pure')],
]);
