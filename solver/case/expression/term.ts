import type { Measure } from './measure';

export type Evaluate = (point: ArrayLike<number>, time: number) => number;

/** A compiled expression, or a part of one, in SI. */
export interface Term {
  evaluate: Evaluate;
  measure: Measure;
  variesInSpace: boolean;
  variesInTime: boolean;
}

export function constantTerm(value: number, measure: Measure): Term {
  return { evaluate: () => value, measure, variesInSpace: false, variesInTime: false };
}

export function constantValue(term: Term): number | undefined {
  return term.variesInSpace || term.variesInTime ? undefined : term.evaluate([], 0);
}

/** A term computed from `operands`, folded to a constant where they all are. */
export function derivedTerm(operands: Term[], measure: Measure, evaluate: Evaluate): Term {
  const variesInSpace = operands.some((operand) => operand.variesInSpace);
  const variesInTime = operands.some((operand) => operand.variesInTime);
  if (!variesInSpace && !variesInTime) return constantTerm(evaluate([], 0), measure);
  return { evaluate, measure, variesInSpace, variesInTime };
}
