import type { WorkLimit } from '@riffler/core';
import {
  isComplemented,
  type Logic,
  literalOf,
  type Network,
  nodeOf,
  not,
  type TruthTable,
  toNetwork,
} from '@riffler/netlist';
import { cubesOver } from './cubes.ts';
import { SignalBuilder } from './signal-builder.ts';

/** An AND or an XOR of two or more signals of distinct nodes. An OR is an AND between complements. */
export interface SimpleGate {
  readonly operator: 'and' | 'xor';
  readonly fanins: readonly number[];
}

/** Covers of more variables are not examined for parity. */
const WIDEST_PARITY = 10;

/**
 * Logic as simple gates of any width: each complex gate becomes the AND and OR layers of its sum of products. Nodes
 * are numbered as in a `Network`, and signals are those of a `SignalBuilder`.
 */
export class SimpleGates {
  readonly inputCount: number;
  /** By node. Inputs, and gates that no output needs, have none. */
  readonly gates: (SimpleGate | undefined)[];
  readonly outputs: readonly number[];
  /** How many gates and outputs read each node. */
  readonly fanouts: Int32Array;
  private readonly findsXors: boolean;
  private readonly names: (readonly [signal: number, name: string])[];

  /**
   * With `widen`, a gate absorbs each fanout-free fanin of its own kind. An AIG has no other wide gates, and has each
   * XOR as three ANDs, which become one gate again.
   */
  constructor(logic: Logic, widen: boolean = logic.kind === 'aig') {
    const network = toNetwork(logic);
    this.inputCount = network.inputCount;
    this.findsXors = logic.kind === 'aig';
    this.gates = new Array<SimpleGate | undefined>(network.inputCount).fill(undefined);
    const signals: number[] = [];
    for (let node = 0; node < network.nodeCount; node++) {
      const fanins = network.fanins(node).map((fanin) => signals[fanin]);
      signals.push(network.isInput(node) ? literalOf(node) : this.expand(network, node, fanins));
    }
    this.outputs = network.outputs.map((node) => signals[node]);
    this.names = Array.from(network.names, ([node, name]) => [signals[node], name]);
    this.fanouts = new Int32Array(this.gates.length);
    for (const signal of this.outputs) if (signal >= 0) this.fanouts[nodeOf(signal)]++;
    for (let node = this.gates.length - 1; node >= 0; node--) {
      if (this.fanouts[node] === 0) this.gates[node] = undefined;
      for (const signal of this.gates[node]?.fanins ?? []) this.fanouts[nodeOf(signal)]++;
    }
    if (widen) for (let node = this.gates.length - 1; node >= 0; node--) this.widen(node);
  }

  /** Builds the gates in topological order. `build` gets each with its fanins as signals of `builder`. */
  rebuild(builder: SignalBuilder, build: (gate: SimpleGate) => number, limit?: Pick<WorkLimit, 'reach'>): Network {
    const images: number[] = [];
    this.gates.forEach((gate, node) => {
      limit?.reach(node, this.gates.length);
      if (node < this.inputCount) images[node] = literalOf(node);
      if (gate)
        images[node] = build({ ...gate, fanins: gate.fanins.map((signal) => images[nodeOf(signal)] ^ (signal & 1)) });
    });
    return this.finish(builder, images);
  }

  /** The network in `builder`, given the signal that each node became there, if any. Nets keep their names. */
  finish(builder: SignalBuilder, images: readonly (number | undefined)[]): Network {
    const imageOf = (signal: number): number =>
      signal < 0 ? signal : (images[nodeOf(signal)] ?? SignalBuilder.constant(false)) ^ (signal & 1);
    return builder.finish(
      this.outputs.map(imageOf),
      this.names.map(([signal, name]) => [imageOf(signal), name]),
    );
  }

  private expand(network: Network, node: number, fanins: readonly number[]): number {
    const isNarrow = network.hasTable(node) || fanins.length <= WIDEST_PARITY;
    if (isNarrow && isParity(network.table(node))) return this.add('xor', fanins) ^ Number(network.table(node).get(0));
    const { cubes, complement } = cubesOver(network.functionOf(node), fanins);
    const products = cubes.map((cube) => this.add('and', cube));
    return not(this.add('and', products.map(not))) ^ complement;
  }

  private add(operator: SimpleGate['operator'], signals: readonly number[]): number {
    const kept = new Set<number>();
    let flipped = 0;
    for (const signal of signals) {
      if (operator === 'xor') {
        flipped ^= signal & 1;
        if (signal >= 0 && !kept.delete(signal & ~1)) kept.add(signal & ~1);
      } else if (signal === SignalBuilder.constant(false) || kept.has(not(signal)))
        return SignalBuilder.constant(false);
      else if (signal >= 0) kept.add(signal);
    }
    const fanins = [...kept];
    if (fanins.length <= 1) return (fanins[0] ?? SignalBuilder.constant(operator === 'and')) ^ flipped;
    const operands = operator === 'and' && this.findsXors ? this.xorOperands(fanins) : undefined;
    if (operands) return this.add('xor', operands);
    return literalOf(this.gates.push({ operator, fanins }) - 1) ^ flipped;
  }

  /** `p` and `q`, if the AND of `fanins` says that they are neither both true nor both false. */
  private xorOperands(fanins: readonly number[]): readonly number[] | undefined {
    if (fanins.length !== 2 || !fanins.every(isComplemented)) return undefined;
    const [first, second] = fanins.map((signal) => this.gates[nodeOf(signal)]);
    if (first?.operator !== 'and' || second?.operator !== 'and') return undefined;
    const arePairs = first.fanins.length === 2 && second.fanins.length === 2;
    return arePairs && first.fanins.every((signal) => second.fanins.includes(not(signal))) ? first.fanins : undefined;
  }

  private widen(node: number): void {
    const gate = this.gates[node];
    if (!gate) return;
    const waiting = [...gate.fanins];
    const present = new Set(waiting.map(nodeOf));
    const fanins: number[] = [];
    for (const signal of waiting) {
      const inner = this.gates[nodeOf(signal)];
      const isAlike = inner?.operator === gate.operator && !isComplemented(signal);
      if (!isAlike || this.fanouts[nodeOf(signal)] > 1 || inner.fanins.some((fanin) => present.has(nodeOf(fanin)))) {
        fanins.push(signal);
        continue;
      }
      for (const fanin of inner.fanins) {
        present.add(nodeOf(fanin));
        waiting.push(fanin);
      }
      this.gates[nodeOf(signal)] = undefined;
      this.fanouts[nodeOf(signal)] = 0;
    }
    this.gates[node] = { operator: gate.operator, fanins };
  }
}

function isParity(table: TruthTable): boolean {
  const complement = table.not();
  for (let variable = 0; variable < table.variables; variable++) {
    if (!table.flip(variable).equals(complement)) return false;
  }
  return true;
}
