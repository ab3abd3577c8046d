import { quote } from '../format';
import { ExpressionError } from './error';
import { tokenise, type Token } from './tokens';
import { combineUnits, findUnit, one, type Unit } from './units';

export type Operator = '+' | '-' | '*' | '/' | '^' | '<' | '<=' | '>' | '>=' | '==' | '!=' | '&&' | '||';

export type Tree =
  | { type: 'number'; value: number }
  /** `placement` tells whether a unit could stand here: as the `m` of `2 m` or of `2*m`. */
  | { type: 'name'; name: string; placement: 'unit' | 'factor' | 'alone' }
  | { type: 'quantity'; amount: Tree; unit: Unit; bracketed: boolean }
  | { type: 'negation'; operand: Tree }
  | { type: 'operation'; operator: Operator; left: Tree; right: Tree }
  | { type: 'choice'; test: Tree; then: Tree; otherwise: Tree }
  | { type: 'call'; name: string; operands: Tree[] };

const deepestNesting = 100;

const operation = (operator: Operator, left: Tree, right: Tree): Tree => ({ type: 'operation', operator, left, right });

/** Recursive descent, from the loosest binding to the tightest. A unit binds to the value before it: `t / 2 s`. */
class Parser {
  private position = 0;
  private depth = 0;
  /** The position just after the last unit. */
  private unitEnd = -1;

  constructor(
    private readonly tokens: Token[],
    private readonly hidesUnit: (name: string) => boolean,
  ) {}

  whole(): Tree {
    const tree = this.choice();
    if (this.peek().kind !== 'end') throw this.unexpected();
    return tree;
  }

  private peek(ahead = 0): Token {
    return this.tokens[Math.max(0, Math.min(this.position + ahead, this.tokens.length - 1))];
  }

  private take<Text extends string>(...symbols: Text[]): Text | undefined {
    const found = symbols.find((symbol) => symbol === this.peek().text);
    if (found) this.position++;
    return found;
  }

  private expect(symbol: string): void {
    if (this.take(symbol)) return;
    throw this.peek().kind === 'end' ? new ExpressionError(`A "${symbol}" is missing.`, 'Add it.') : this.unexpected();
  }

  private unexpected(): ExpressionError {
    const { kind, text } = this.peek();
    if (kind === 'end') return new ExpressionError('The expression ends where a value is needed.', 'Complete it.');
    const inNumber = this.peek(-1).kind === 'number' && (text === ',' || kind === 'number');
    return new ExpressionError(
      `${quote(text)} is out of place in the expression.`,
      inNumber
        ? 'Write numbers with a decimal point and no separators, like 1234.5.'
        : 'Check the operators and brackets.',
    );
  }

  private nested(parse: () => Tree): Tree {
    if (++this.depth > deepestNesting) {
      throw new ExpressionError('The expression is nested too deeply.', 'Move parts of it into parameters.');
    }
    const tree = parse();
    this.depth--;
    return tree;
  }

  private choice(): Tree {
    return this.nested(() => {
      const test = this.sequence(['||'], () => this.sequence(['&&'], () => this.comparison()));
      if (!this.take('?')) return test;
      const then = this.choice();
      this.expect(':');
      return { type: 'choice', test, then, otherwise: this.choice() };
    });
  }

  private sequence(operators: Operator[], operand: () => Tree): Tree {
    let tree = operand();
    for (let operator; (operator = this.take(...operators));) tree = operation(operator, tree, operand());
    return tree;
  }

  private comparison(): Tree {
    const sum = (): Tree => this.sequence(['+', '-'], () => this.product());
    const comparator = (): Operator | undefined => this.take('<', '<=', '>', '>=', '==', '!=');
    const left = sum();
    const operator = comparator();
    if (!operator) return left;
    const tree = operation(operator, left, sum());
    if (comparator()) throw new ExpressionError('Comparisons cannot be chained.', 'Write a < b and b < c.');
    return tree;
  }

  private product(): Tree {
    let tree = this.signed(() => this.fraction() ?? this.quantity());
    for (let divided = false; ;) {
      const operator = this.take('*', '/');
      const { kind, text } = this.peek();
      if (!operator && kind !== 'name' && text !== '(') return tree;
      if (!operator && divided) {
        throw new ExpressionError(
          `It is not clear whether ${quote(text)} multiplies or divides.`,
          'Put * before it, or brackets round the divisor.',
        );
      }
      if (!operator && this.unitEnd === this.position) {
        throw new ExpressionError(
          `${quote(text)} follows a unit with no operator between them.`,
          'Put * before it, and write a remainder as mod(a, b).',
        );
      }
      divided = operator === '/';
      const factor = this.signed(() => (divided ? undefined : this.fraction()) ?? this.quantity());
      tree = operation(operator ?? '*', tree, factor);
    }
  }

  private signed(operand: () => Tree): Tree {
    const sign = this.take('-', '+');
    if (!sign) return operand();
    const tree = this.nested(() => this.signed(operand));
    return sign === '-' ? { type: 'negation', operand: tree } : tree;
  }

  /** `3/4 in` is three quarters of an inch. */
  private fraction(): Tree | undefined {
    const [above, bar, below] = [0, 1, 2].map((ahead) => this.peek(ahead).text);
    if (!/^\d+\/\d+$/.test(above + bar + below) || bar !== '/' || !this.unitAt(3)) return undefined;
    this.position += 3;
    return this.withUnit({ type: 'number', value: Number(above) / Number(below) });
  }

  private quantity(): Tree {
    return this.withUnit(this.power());
  }

  private withUnit(amount: Tree): Tree {
    const unit = this.unitAt(0) && this.units();
    if (!unit) return amount;
    this.unitEnd = this.position;
    return { type: 'quantity', amount, unit, bracketed: false };
  }

  private unitAt(ahead: number): Unit | undefined {
    const { text } = this.peek(ahead);
    return this.hidesUnit(text) || this.peek(ahead + 1).text === '(' ? undefined : findUnit(text);
  }

  /** The longest run of units from here, such as `kg/(m*s)`. */
  private units(): Unit | undefined {
    let product: Unit | undefined;
    for (;;) {
      const start = this.position;
      const sign = product && this.take('*', '/') === '/' ? -1 : 1;
      const unit = this.singleUnit();
      if (!unit) {
        this.position = start;
        return product;
      }
      product = combineUnits(product ?? one, unit, sign * this.unitExponent());
    }
  }

  private singleUnit(): Unit | undefined {
    if (this.take('(')) {
      const group = this.units();
      return this.take(')') && group;
    }
    const unit = this.unitAt(0);
    this.position++;
    return unit;
  }

  private unitExponent(): number {
    if (!this.take('^')) return 1;
    const bracketed = this.take('(');
    const sign = this.take('-') ? -1 : 1;
    const { kind, text } = this.peek();
    if (kind !== 'number')
      throw new ExpressionError('The power of a unit must be a number.', 'Write it like m^2 or s^-1.');
    this.position++;
    if (bracketed) this.expect(')');
    return sign * Number(text);
  }

  private power(): Tree {
    const base = this.primary();
    if (!this.take('^')) return base;
    const exponent = this.nested(() => this.signed(() => this.power()));
    return operation('^', base, exponent);
  }

  private placement(): 'unit' | 'factor' | 'alone' {
    const before = this.peek(-1);
    if (before.kind === 'number') return 'unit';
    if (before.text !== '*' && before.text !== '/') return 'alone';
    return this.unitEnd === this.position - 1 && !before.afterSpace ? 'unit' : 'factor';
  }

  private primary(): Tree {
    if (this.take('(')) {
      const tree = this.choice();
      this.expect(')');
      return tree.type === 'quantity' ? { ...tree, bracketed: true } : tree;
    }
    const { kind, text } = this.peek();
    if (kind !== 'number' && kind !== 'name') throw this.unexpected();
    const placement = this.placement();
    this.position++;
    if (kind === 'number') return { type: 'number', value: Number(text) };
    if (!this.take('(')) return { type: 'name', name: text, placement };
    const operands = [this.choice()];
    while (this.take(',')) operands.push(this.choice());
    this.expect(')');
    return { type: 'call', name: text, operands };
  }
}

export function parseExpression(text: string, hidesUnit: (name: string) => boolean): Tree {
  return new Parser(tokenise(text), hidesUnit).whole();
}

/** A tree and all the trees inside it. */
export function subtrees(tree: Tree): Tree[] {
  const all = [tree];
  for (const next of all) {
    if (next.type === 'quantity') all.push(next.amount);
    else if (next.type === 'negation') all.push(next.operand);
    else if (next.type === 'operation') all.push(next.left, next.right);
    else if (next.type === 'choice') all.push(next.test, next.then, next.otherwise);
    else if (next.type === 'call') all.push(...next.operands);
  }
  return all;
}
