/** A fault in an expression; whoever reads the expression knows its place in the case. */
export class ExpressionError extends Error {
  readonly remedy: string;

  constructor(cause: string, remedy: string) {
    super(cause);
    this.remedy = remedy;
  }
}

/** The expression rests on a parameter or table whose own fault is already reported. */
export class BrokenDefinition extends Error {}
