import { formatList, quote } from '../format';
import { nearest, suggest } from '../suggest';
import { checkResult } from './check-result';
import { dimensions, sameDimension, type Dimension } from './dimension';
import { ExpressionError } from './error';
import { builtInFunctions, type Callable } from './functions';
import { multiply, openNumber, pureNumber, statedAs, type Measure } from './measure';
import { choose, operate } from './operators';
import { parseExpression, subtrees, type Tree } from './parse';
import { constantTerm, constantValue, derivedTerm, type Term } from './term';
import { findUnit, toSI, unitNames } from './units';

/** The case's own names. Looking one up may compile it, and throws `BrokenDefinition` if that fails. */
export interface Scope {
  parameters: ReadonlyMap<string, () => Term>;
  tables: ReadonlyMap<string, () => Callable>;
}

type Node<Type> = Extract<Tree, { type: Type }>;

const coordinate = (axis: number): Term => ({
  evaluate: (point) => point[axis],
  measure: { ...pureNumber, dimension: dimensions.length },
  variesInSpace: true,
  variesInTime: false,
});
const clock: Term = {
  evaluate: (_, time) => time,
  measure: { ...pureNumber, dimension: dimensions.time },
  variesInSpace: false,
  variesInTime: true,
};
const variableTerms = new Map(Object.entries({ x: coordinate(0), y: coordinate(1), z: coordinate(2), t: clock }));
const constants = new Map(Object.entries({ pi: Math.PI, π: Math.PI, e: Math.E }));

/** `e` is free to be a thickness or an eccentricity. */
export const reservedNames = [...variableTerms.keys(), 'pi', 'π', 'and', 'or'];

/** Numbers like 2, 6 and 1.5 belong to a formula; those like 0.41 and 1000 are more often measurements. */
const isCoefficient = (value: number): boolean => value <= 12 && Number.isInteger(4 * value);

/** In `t/2 ms` and `H/2 mm` the unit is plainly the divisor's; in `sin(t)/2 mm` it may be meant for the whole. */
function isUnclearDivisor(dividend: Term, { unit, bracketed }: Node<'quantity'>): boolean {
  if (bracketed || unit.factor === 1) return false;
  if (constantValue(dividend) !== undefined) return !dividend.measure.stated;
  return sameDimension(unit.dimension, dimensions.number) || !sameDimension(dividend.measure.dimension, unit.dimension);
}

class Compiler {
  /** Remarks on names that may not have been read as the writer meant. */
  readonly notes = new Set<string>();
  private everyNumberIsOpen = false;

  constructor(
    private readonly scope: Scope,
    private readonly variables: readonly string[],
  ) {}

  compile(text: string): Term {
    const tree = parseExpression(text, (name) => this.variables.includes(name) || this.scope.parameters.has(name));
    this.everyNumberIsOpen = this.hasUnscaledVariable(subtrees(tree));
    return this.term(tree);
  }

  /** `U*y/2` states no length to measure y against, so its 2 may be one. */
  private hasUnscaledVariable(trees: Tree[]): boolean {
    const stated = trees.flatMap((tree): (Dimension | undefined)[] => {
      if (tree.type === 'quantity') return [tree.unit.dimension];
      if (tree.type === 'call') return [this.scope.tables.get(tree.name)?.().argument];
      const measure = tree.type === 'name' ? this.scope.parameters.get(tree.name)?.().measure : undefined;
      return measure?.stated ? [measure.dimension] : [];
    });
    const states = (...scales: Dimension[]): boolean =>
      stated.some((dimension) => dimension && scales.some((scale) => sameDimension(dimension, scale)));
    return trees.some(
      (tree) =>
        tree.type === 'name' &&
        this.variables.includes(tree.name) &&
        !(tree.name === 't' ? states(dimensions.time, dimensions.frequency) : states(dimensions.length)),
    );
  }

  private term(tree: Tree): Term {
    switch (tree.type) {
      case 'number':
        return this.number(tree.value, isCoefficient(tree.value));
      case 'name':
        return this.name(tree);
      case 'quantity':
        return this.quantity(tree);
      case 'negation':
        return operate('*', constantTerm(-1, { ...pureNumber, numbers: 'none' }), this.term(tree.operand));
      case 'operation':
        return this.operation(tree);
      case 'choice':
        return choose(this.term(tree.test), this.term(tree.then), this.term(tree.otherwise));
      case 'call':
        return this.call(tree);
    }
  }

  private number(value: number, coefficient: boolean): Term {
    return constantTerm(value, coefficient && !this.everyNumberIsOpen ? pureNumber : openNumber);
  }

  private quantity({ amount, unit }: Node<'quantity'>): Term {
    const term = this.term(amount);
    const own = term.measure.stated ? multiply(term.measure, statedAs(unit.dimension), 1) : statedAs(unit.dimension);
    // The `g` of `rho g` may be a parameter that was never declared.
    const measure: Measure = amount.type === 'name' ? { ...own, numbers: 'strict' } : own;
    const value = constantValue(term);
    if (value !== undefined) return constantTerm(toSI(value, unit), measure);
    return derivedTerm([term], measure, (point, time) => unit.factor * term.evaluate(point, time));
  }

  private operation({ operator, left, right }: Node<'operation'>): Term {
    const first = this.term(left);
    if (operator === '/' && right.type === 'quantity' && isUnclearDivisor(first, right)) {
      throw new ExpressionError(
        'It is not clear whether the unit belongs to the divisor or to the whole quotient.',
        'Add brackets, as in (a/2) mm or a/(2 mm).',
      );
    }
    return operate(operator, first, this.term(right));
  }

  private name({ name, placement }: Node<'name'>): Term {
    const variable = variableTerms.get(name);
    if (variable && !this.variables.includes(name)) {
      throw new ExpressionError(
        `This value cannot depend on ${name}.`,
        this.variables.length > 0
          ? `Use only ${formatList([...this.variables, 'parameters'], 'and')}.`
          : 'Use only numbers, units and parameters.',
      );
    }
    const unit = findUnit(name);
    const own = variable ?? this.scope.parameters.get(name)?.();
    if (own) return unit && placement === 'unit' ? this.inPlaceOfUnit(name, own) : own;
    const constant = constants.get(name);
    if (constant !== undefined) return this.number(constant, true);
    if (!unit || placement === 'alone') throw this.unknownName(name, placement);
    this.notes.add(`No parameter is called ${quote(name)}, so it is read as a unit.`);
    return constantTerm(unit.factor, { ...statedAs(unit.dimension), numbers: 'strict' });
  }

  /** The `h` of `5 km/h` where `h` is a parameter: only its dimension can show what was meant. */
  private inPlaceOfUnit(name: string, term: Term): Term {
    if (term === clock) {
      this.notes.add('Here "t" is the time, which hides the unit "t"; write "tonne" for that.');
      return term;
    }
    if (!term.measure.stated) {
      throw new ExpressionError(
        `The parameter ${quote(name)} hides the unit of the same spelling, and stands where a unit would.`,
        `Rename the parameter to use the unit. To use the parameter, write its operator between spaces, as in 2 * ${name}.`,
      );
    }
    this.notes.add(`The parameter ${quote(name)} hides the unit of the same spelling; rename it to use the unit.`);
    return { ...term, measure: { ...term.measure, numbers: 'strict' } };
  }

  private unknownName(name: string, placement: Node<'name'>['placement']): ExpressionError {
    if (builtInFunctions.has(name) || this.scope.tables.has(name)) {
      return new ExpressionError(`${quote(name)} is a function.`, `Give it an argument, as in ${name}(t).`);
    }
    const own = [...this.scope.parameters.keys(), ...this.variables, 'pi'];
    // Case decides between milli and mega, so every spelling is offered.
    const spellings = unitNames.filter((unit) => unit.toLowerCase() === name.toLowerCase());
    const match = nearest(name, placement === 'unit' ? [...unitNames, ...own] : own);
    const guesses = placement === 'unit' && spellings.length > 0 ? spellings : match ? [match] : [];
    const advice = findUnit(name) ? 'put a number before the unit' : 'check the spelling';
    return new ExpressionError(
      `${quote(name)} is not a parameter${findUnit(name) ? '' : ' or a unit'}.`,
      guesses.length > 0
        ? `Did you mean ${formatList(guesses.map(quote), 'or')}?`
        : `Declare it under "parameters", or ${advice}.`,
    );
  }

  private call({ name, operands }: Node<'call'>): Term {
    const callable = builtInFunctions.get(name) ?? this.scope.tables.get(name)?.();
    if (!callable) {
      const isValue = this.scope.parameters.has(name) || variableTerms.has(name) || constants.has(name);
      throw new ExpressionError(
        `${quote(name)} is not a function or a table.`,
        isValue
          ? `To multiply, write ${name}*(...).`
          : suggest(name, [...this.scope.tables.keys(), ...builtInFunctions.keys()]),
      );
    }
    const [fewest, most] = callable.arity;
    if (operands.length < fewest || operands.length > most) {
      const count = fewest === most ? fewest : `${fewest} or ${most === Infinity ? 'more' : most}`;
      throw new ExpressionError(
        `The function ${name} has the wrong number of arguments.`,
        `Give it ${count}, and write decimals with a point.`,
      );
    }
    return callable.call(operands.map((operand) => this.term(operand)));
  }
}

/** Compiles an expression over `variables` (some of x y z t) to closures, and checks its dimension. */
export function compileExpression(
  text: string,
  scope: Scope,
  variables: readonly string[],
  expected?: Dimension,
): Term {
  const compiler = new Compiler(scope, variables);
  try {
    const term = compiler.compile(text);
    if (expected) checkResult(term, text, expected);
    return term;
  } catch (error) {
    if (!(error instanceof ExpressionError)) throw error;
    throw new ExpressionError([error.message, ...compiler.notes].join(' '), error.remedy);
  }
}
