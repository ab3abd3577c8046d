import { locateProblems, parseCase } from '../case/load';
import type { Model } from '../case/model';
import { InputError } from '../case/problem';
import { generateMesh } from '../mesh/generate';
import type { Mesh } from '../mesh/mesh';
import { methods } from '../methods/registry';
import { checkMemory } from './memory';

export interface CheckedCase {
  model: Model;
  mesh: Mesh;
  cells: number;
  unknowns: number;
  /** The memory that a run is expected to need. */
  bytes: number;
}

/** Gives line numbers to the problems that `action` finds in a case after it was parsed. */
export function withLineNumbers<T>(text: string, action: () => T): T {
  try {
    return action();
  } catch (error) {
    throw error instanceof InputError ? new InputError(locateProblems(text, error.problems)) : error;
  }
}

/** The mesh, unless the method refuses the case or the run would not fit in memory. */
export function meshCase(model: Model): Mesh {
  const refusals = methods[model.method.type].refusals(model);
  if (refusals.length > 0) throw new InputError(refusals);
  checkMemory(model);
  return generateMesh(model);
}

/** Does all that a run does before its first step, and so throws every InputError that the run would. */
export function checkCase(text: string, overrides?: string[]): CheckedCase {
  const { model } = parseCase(text, overrides);
  return withLineNumbers(text, () => {
    const method = methods[model.method.type];
    const mesh = meshCase(model);
    const { cells, unknowns } = method.start(model, mesh);
    return { model, mesh, cells, unknowns, bytes: method.estimate(model, cells).bytes };
  });
}
