/** The operators of a format's equations, and what they make of their operands. */
export interface Operators<Value> {
  /** One character for each binary operator, from the loosest binding to the tightest. Negation is tighter still. */
  readonly binary: string;
  not(value: Value): Value;
  combine(operator: string, left: Value, right: Value): Value;
}

const BRACKET = -1;

/**
 * Evaluates an expression by operator precedence, on two stacks so that no nesting is too deep. The caller gives the
 * tokens in order, and sees to it that operands and binary operators alternate.
 */
export class ExpressionParser<Value> {
  private readonly operators: Operators<Value>;
  private readonly operands: Value[] = [];
  /** Each is a position in `operators.binary`, the one past its end for a negation, or `BRACKET`. */
  private readonly ranks: number[] = [];

  constructor(operators: Operators<Value>) {
    this.operators = operators;
  }

  operand(value: Value): void {
    this.operands.push(value);
  }

  binary(operator: string): void {
    const rank = this.operators.binary.indexOf(operator);
    this.reduceTo(rank);
    this.ranks.push(rank);
  }

  negateNext(): void {
    this.ranks.push(this.operators.binary.length);
  }

  negateLast(): void {
    this.operands.push(this.operators.not(this.pop()));
  }

  open(): void {
    this.ranks.push(BRACKET);
  }

  /** False if no bracket is open. */
  close(): boolean {
    this.reduceTo(0);
    return this.ranks.pop() === BRACKET;
  }

  /** Nothing if a bracket is still open. */
  finish(): Value | undefined {
    this.reduceTo(0);
    return this.ranks.length === 0 ? this.pop() : undefined;
  }

  private reduceTo(loosest: number): void {
    const { operators, ranks } = this;
    while ((ranks.at(-1) ?? BRACKET) >= loosest) {
      const operator = operators.binary.at(ranks.pop() as number);
      const right = this.pop();
      this.operands.push(
        operator === undefined ? operators.not(right) : operators.combine(operator, this.pop(), right),
      );
    }
  }

  private pop(): Value {
    return this.operands.pop() as Value;
  }
}
