import { type Aig, literalOf, nodeOf } from '@riffler/netlist';

const UNKNOWN = 2;

/** Simulates with 0, 1 and unknown. */
export class TernarySimulator {
  private readonly aig: Aig;
  private readonly watched: readonly number[];
  /** By literal. */
  private readonly values: Uint8Array;
  /** By node: how much of what is unknown among the watched literals leads back to it. */
  private readonly blame: Float64Array;

  constructor(aig: Aig, watched: readonly number[]) {
    this.aig = aig;
    this.watched = watched;
    this.values = new Uint8Array(2 * aig.nodeCount);
    this.blame = new Float64Array(aig.nodeCount);
    this.set(0, 0);
  }

  /** The watched values under a pattern over the inputs, or if some are unknown, the input that is best fixed next. */
  run(pattern: string): string | number {
    const { aig, values } = this;
    for (let input = 0; input < aig.inputCount; input++) this.set(input + 1, '01-'.indexOf(pattern[input]));
    for (let node = aig.firstAnd; node < aig.nodeCount; node++) {
      const left = values[aig.left[node]];
      const right = values[aig.right[node]];
      this.set(node, left === 0 || right === 0 ? 0 : Math.max(left, right));
    }
    const found = this.watched.map((literal) => values[literal]);
    return found.includes(UNKNOWN) ? this.mostBlamedInput() : found.join('');
  }

  private set(node: number, value: number): void {
    this.values[literalOf(node)] = value;
    this.values[literalOf(node, true)] = value === UNKNOWN ? UNKNOWN : 1 - value;
  }

  private mostBlamedInput(): number {
    const { aig, values, blame } = this;
    blame.fill(0);
    for (const literal of this.watched) if (values[literal] === UNKNOWN) blame[nodeOf(literal)]++;
    for (let node = aig.nodeCount - 1; node >= aig.firstAnd; node--) {
      if (blame[node] === 0) continue;
      const left = values[aig.left[node]] === UNKNOWN ? 1 : 0;
      const right = values[aig.right[node]] === UNKNOWN ? 1 : 0;
      // Never rounded to 0, or a deep cone would blame no input.
      const share = Math.max(blame[node] / (left + right), Number.MIN_VALUE);
      blame[nodeOf(aig.left[node])] += left * share;
      blame[nodeOf(aig.right[node])] += right * share;
    }
    let most = 1;
    for (let node = 2; node < aig.firstAnd; node++) if (blame[node] > blame[most]) most = node;
    return most - 1;
  }
}
