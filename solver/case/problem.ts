import type { Path } from './path';

/** Edits that mend a problem. Missing parents are made, and an index at a list's end adds to the list. */
export interface Fix {
  label: string;
  changes: { path: Path; value: unknown }[];
}

/** Something wrong with the user's input, told so that they can mend it. */
export interface Problem {
  /** The place: a path in the case such as `materials.oil.viscosity` or `shapes[1].size[0]`, a flag, or a file. */
  path: string;
  cause: string;
  remedy: string;
  /** Where `path` is in the case's text, counted from 1, when that is known. */
  line?: number;
  column?: number;
  /** The point of the model that is concerned. */
  at?: number[];
  fix?: Fix;
}

export function describeProblem({ path, cause, remedy, line }: Problem): string {
  const place = [path, line === undefined ? '' : `(line ${line})`].filter(Boolean).join(' ');
  return `${place ? `${place}: ` : ''}${cause} ${remedy}`;
}

/** Bad input, as opposed to a failure of the solver. */
export class InputError extends Error {
  readonly problems: Problem[];

  constructor(problems: Problem | Problem[]) {
    const list = [problems].flat();
    super(list.map(describeProblem).join('\n'));
    this.name = 'InputError';
    this.problems = list;
  }
}

/** Does every piece of `work`, and throws the problems of all that fail together. */
export function allOrProblems<Result>(work: (() => Result)[]): Result[] {
  const problems: Problem[] = [];
  const results = work.flatMap((piece) => {
    try {
      return [piece()];
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      problems.push(...error.problems);
      return [];
    }
  });
  if (problems.length > 0) throw new InputError(problems);
  return results;
}
