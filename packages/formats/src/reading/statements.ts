import type { InputFile } from '@riffler/core';
import { type DesignBuilder, DesignError, SumOfProducts, withRoom } from '@riffler/netlist';

/** How a format spells a sum of products. */
export interface SumSyntax {
  readonly not: string;
  readonly or: string;
  readonly zero: string;
  readonly one: string;
}

/** The tokens of a netlist that riffler wrote, for a reader that takes little more than that. */
export class StatementScanner {
  /** The next token; empty at the end. */
  next: string = '';
  private readonly file: InputFile;
  private readonly text: string;
  private readonly pattern: RegExp;
  /** By net: its place among the fanins of the latest sum that read it. */
  private columns: Int32Array = new Int32Array(0);

  /** `pattern` is sticky. It skips blanks and comments, and then has a token, or nothing at the end, as its group. */
  constructor(file: InputFile, pattern: RegExp) {
    this.file = file;
    this.text = file.text();
    this.pattern = new RegExp(pattern);
    this.take();
  }

  take(): string {
    const token = this.next;
    const { lastIndex } = this.pattern;
    this.next = this.pattern.exec(this.text)?.[1] ?? '';
    if (this.next === '') this.pattern.lastIndex = lastIndex;
    return token;
  }

  /** Takes the next token if it is this one. */
  accept(token: string): boolean {
    if (this.next !== token) return false;
    this.take();
    return true;
  }

  expect(...tokens: string[]): void {
    for (const token of tokens) if (!this.accept(token)) throw this.error(`expected "${token}"`);
  }

  /** Items with commas between them, up to and including `end`. */
  list<Item>(end: string, item: () => Item): Item[] {
    const items: Item[] = [];
    while (!this.accept(end)) {
      if (items.length > 0) this.expect(',');
      items.push(item());
    }
    return items;
  }

  error(message: string): DesignError {
    const line = this.text.slice(0, this.pattern.lastIndex).split('\n').length;
    return new DesignError(`${message} before "${this.next || 'the end'}"`, this.file.locate(line));
  }

  /** Reads a sum of products or the complement of one, with `operand` for each net. Gives what drives a net with it. */
  sum(syntax: SumSyntax, operand: () => number): (builder: DesignBuilder, net: number) => number {
    const fanins: number[] = [];
    // Each literal is twice a column, plus its value.
    const cubes: number[][] = [];
    let isNegated = this.accept(syntax.not);
    const complemented = isNegated && this.accept('(');
    isNegated &&= !complemented;
    do {
      const isBracketed = !isNegated && this.accept('(');
      const cube: number[] = [];
      let isZero = false;
      do {
        isNegated ||= this.accept(syntax.not);
        if (this.next === syntax.zero || this.next === syntax.one)
          isZero = (this.take() === syntax.zero) !== isNegated || isZero;
        else {
          const net = operand();
          this.columns = withRoom(this.columns, net + 1);
          if (fanins[this.columns[net]] !== net) this.columns[net] = fanins.push(net) - 1;
          const literal = 2 * this.columns[net] + Number(!isNegated);
          isZero ||= cube.includes(literal ^ 1);
          cube.push(literal);
        }
        isNegated = false;
      } while (this.accept('&'));
      if (isBracketed) this.expect(')');
      if (!isZero) cubes.push(cube);
    } while (this.accept(syntax.or));
    if (complemented) this.expect(')');
    const entries = new Uint8Array(cubes.length * fanins.length).fill(SumOfProducts.ABSENT);
    for (let row = 0; row < cubes.length; row++)
      for (const literal of cubes[row]) entries[row * fanins.length + (literal >> 1)] = literal & 1;
    return (builder, net) =>
      builder.addGate(net, fanins, new SumOfProducts(fanins.length, cubes.length, entries, complemented));
  }
}
