/** Something wrong with the user's input, told so that they can mend it. */
export interface Problem {
  /** The place: a path in the case such as `materials.oil.viscosity` or `shapes[1].size[0]`, a flag, or a file. */
  path: string;
  cause: string;
  remedy: string;
  /** Where `path` is in the case's text, counted from 1, when that is known. */
  line?: number;
  column?: number;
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
