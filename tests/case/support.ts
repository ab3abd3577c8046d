import { parseCase } from '../../solver/case/load';
import type { Model } from '../../solver/case/model';
import { describeProblem, InputError, type Problem } from '../../solver/case/problem';

export const channel = { name: 'channel', type: 'rectangle', origin: [0, 0], size: [2, 1], fill: 'water' };
export const water = { law: 'newtonian', density: 1000, viscosity: 1e-3 };

/** A valid case, with some of its sections replaced. */
export function caseText(sections: object = {}): string {
  const base = { version: 1, dimension: 2, materials: { water }, shapes: [channel], time: { end: 1, step: 0.1 } };
  return JSON.stringify({ ...base, ...sections }, null, 2);
}

export function modelOf(sections: object): Model {
  return parseCase(caseText(sections)).model;
}

export function problemsOf(action: () => unknown): Problem[] {
  try {
    action();
  } catch (error) {
    if (error instanceof InputError) return error.problems;
    throw error;
  }
  throw new Error('The input was accepted.');
}

/** The message for an input that has exactly one problem. */
export function refusal(action: () => unknown): string {
  const messages = problemsOf(action).map(describeProblem);
  if (messages.length !== 1) throw new Error(`Expected one problem:\n${messages.join('\n')}`);
  return messages[0];
}
