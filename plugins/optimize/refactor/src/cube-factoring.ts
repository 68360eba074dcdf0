import { AndOperands, type GateMaker } from 'riffler/logic';
import { Aig, not, withRoom } from 'riffler/netlist';

/**
 * Builds a factored form of a small sum of products straight into gates, without allocating (Brayton, "Factoring Logic
 * Functions", 1987, with quick divisors). Cubes are bit sets as in `IrredundantCubes`. A cover is a range of a stack,
 * and a method that makes one pushes it there.
 */
export class CubeFactoring {
  /** The literal that stands for each variable. */
  readonly inputs: Int32Array = new Int32Array(16);
  private readonly gates: GateMaker;
  private readonly operands: AndOperands;
  private readonly counts: Int32Array = new Int32Array(32);
  private stack: Int32Array = new Int32Array(256);
  private top: number = 0;

  constructor(gates: GateMaker) {
    this.gates = gates;
    this.operands = new AndOperands(gates);
  }

  /** The OR of the first `count` cubes, none of which may contain another. */
  build(cubes: Int32Array, count: number): number {
    this.top = 0;
    for (let at = 0; at < count; at++) this.push(cubes[at]);
    return count === 0 ? Aig.FALSE : this.sum(0, count);
  }

  /** Consumes the cover. Each nested call has fewer variables, so the recursion is shallow. */
  private sum(start: number, fullEnd: number): number {
    const { operands } = this;
    const base = operands.count;
    let end = fullEnd;
    for (let literal = this.commonest(start, end, -1); literal !== 0; literal = this.commonest(start, end, -1)) {
      const first = this.top;
      this.pushKernel(start, end, literal);
      const second = this.top;
      this.pushQuotient(start, end, first, second);
      let within = this.stack[second];
      if (this.top - second > 1) {
        // The quotient without its common cube is the better divisor: its own quotient contains the kernel.
        this.strip(second, this.top);
        const third = this.top;
        this.pushQuotient(start, end, second, third);
        const last = this.top;
        within = this.commonCube(third, last);
        if (within === 0) {
          end = this.removeProducts(start, end, second, third, last);
          operands.push(not(this.gates.and(this.sum(second, third), this.sum(third, last))));
        }
      }
      this.top = first;
      if (within !== 0) end = this.divideByLiteral(start, end, this.commonest(start, end, within));
    }
    for (let at = start; at < end; at++) operands.push(not(this.product(this.stack[at], Aig.TRUE)));
    return not(operands.join(base));
  }

  /** Makes one term of the cubes that hold `literal`, and returns the end of the rest. */
  private divideByLiteral(start: number, end: number, literal: number): number {
    const first = this.top;
    let kept = start;
    for (let at = start; at < end; at++) {
      const cube = this.stack[at];
      if (cube & literal) this.push(cube);
      else this.stack[kept++] = cube;
    }
    const common = this.strip(first, this.top);
    this.operands.push(not(this.product(common, this.sum(first, this.top))));
    this.top = first;
    return kept;
  }

  private product(cube: number, factor: number): number {
    const { operands } = this;
    const base = operands.count;
    if (factor !== Aig.TRUE) operands.push(factor);
    for (let rest = cube; rest !== 0; rest &= rest - 1) {
      const bit = 31 - Math.clz32(rest & -rest);
      operands.push(this.inputs[bit >> 1] ^ (~bit & 1));
    }
    return operands.join(base);
  }

  /** The literal of `within` that most cubes hold, as a bit, or 0 if no two share one. */
  private commonest(start: number, end: number, within: number): number {
    const { counts, stack } = this;
    let seen = 0;
    let repeated = 0;
    for (let at = start; at < end; at++) {
      repeated |= seen & stack[at] & within;
      seen |= stack[at];
    }
    if ((repeated & (repeated - 1)) === 0) return repeated;
    for (let bit = 0; bit < 32; bit++) counts[bit] = 0;
    let best = 0;
    for (let at = start; at < end; at++) {
      for (let rest = stack[at] & repeated; rest !== 0; rest &= rest - 1) {
        const bit = 31 - Math.clz32(rest & -rest);
        if (++counts[bit] > counts[best]) best = bit;
      }
    }
    return 1 << best;
  }

  /** Pushes a kernel in which no literal repeats, dividing by `literal` first. */
  private pushKernel(start: number, end: number, literal: number): void {
    const first = this.top;
    for (let at = start; at < end; at++) this.push(this.stack[at]);
    for (let next = literal; next !== 0; next = this.commonest(first, this.top, -1)) {
      let kept = first;
      for (let at = first; at < this.top; at++) if (this.stack[at] & next) this.stack[kept++] = this.stack[at];
      this.top = kept;
      this.strip(first, kept);
    }
  }

  /** Pushes the weak quotient of one cover by another. */
  private pushQuotient(start: number, end: number, divisor: number, divisorEnd: number): void {
    const leading = this.stack[divisor];
    for (let at = start; at < end; at++) {
      if ((this.stack[at] & leading) !== leading) continue;
      const cube = this.stack[at] ^ leading;
      let next = divisor + 1;
      while (next < divisorEnd && !(cube & this.stack[next]) && this.holds(start, end, cube | this.stack[next])) next++;
      if (next === divisorEnd) this.push(cube);
    }
  }

  /** Drops the cubes of the product of the covers `first .. second` and `second .. last`, and returns the new end. */
  private removeProducts(start: number, end: number, first: number, second: number, last: number): number {
    const { stack } = this;
    let literals = 0;
    for (let at = first; at < second; at++) literals |= stack[at];
    let kept = start;
    for (let at = start; at < end; at++) {
      const cube = stack[at];
      if (!this.holds(first, second, cube & literals) || !this.holds(second, last, cube & ~literals))
        stack[kept++] = cube;
    }
    return kept;
  }

  private holds(start: number, end: number, cube: number): boolean {
    for (let at = start; at < end; at++) if (this.stack[at] === cube) return true;
    return false;
  }

  private commonCube(start: number, end: number): number {
    let common = -1;
    for (let at = start; at < end; at++) common &= this.stack[at];
    return common;
  }

  /** Takes the common cube out of a cover, and returns it. */
  private strip(start: number, end: number): number {
    const common = this.commonCube(start, end);
    for (let at = start; at < end; at++) this.stack[at] ^= common;
    return common;
  }

  private push(cube: number): void {
    if (this.top === this.stack.length) this.stack = withRoom(this.stack, this.top + 1);
    this.stack[this.top++] = cube;
  }
}
