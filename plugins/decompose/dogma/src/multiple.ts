import { SignalBuilder, type SimpleGate, type SimpleGates } from 'riffler/logic';
import { literalOf, nodeOf } from 'riffler/netlist';
import { Heap } from 'riffler/solvers';
import type { LabelledGates } from './gates.ts';
import { coverStratum } from './global-stratum.ts';

/** A gate that is not built yet. */
interface OpenGate {
  readonly node: number;
  readonly operator: SimpleGate['operator'];
  /** The fanins that are built, or the bins that have replaced them. */
  readonly signals: Set<number>;
  /** How many fanins are still open gates themselves. */
  unlabelled: number;
}

/** DOGMA-m: decomposes all gates together, stratum by stratum, so that common fanins share a bin. */
export class MultipleDecomposition {
  /** The signal that each node has become. */
  readonly images: (number | undefined)[] = [];
  private readonly network: LabelledGates;
  private readonly readers: { gate: OpenGate; complement: number }[][];
  /** Gates by a stratum in which they have a fanin. */
  private readonly agenda: Heap<OpenGate> = new Heap();
  private stratum: number = 0;

  constructor(source: SimpleGates, network: LabelledGates) {
    this.network = network;
    this.readers = source.gates.map(() => []);
    source.gates.forEach((given, node) => {
      if (!given) return;
      const gate = { node, operator: given.operator, signals: new Set<number>(), unlabelled: given.fanins.length };
      for (const signal of given.fanins) this.readers[nodeOf(signal)].push({ gate, complement: signal & 1 });
    });
    for (let input = 0; input < source.inputCount; input++) this.settle(input, literalOf(input));
    while (this.agenda.size > 0) this.packStratum();
  }

  private packStratum(): void {
    const { agenda, network } = this;
    this.stratum = agenda.least;
    const active = new Set<OpenGate>();
    const localStratum = ({ signals }: OpenGate): number[] =>
      [...signals].filter((signal) => network.stratumOf(signal) <= this.stratum);
    const isPackable = (gate: OpenGate): boolean =>
      this.images[gate.node] === undefined && localStratum(gate).length > 1;
    for (let hasChanged = true; hasChanged;) {
      hasChanged = false;
      while (agenda.least <= this.stratum) active.add(agenda.pop());
      for (const operator of ['and', 'xor'] as const) {
        const gates = [...active].filter((gate) => gate.operator === operator && isPackable(gate));
        for (const { rows, columns } of coverStratum(
          gates.map(localStratum),
          network.rules(this.stratum),
          network.limit,
        )) {
          hasChanged = true;
          const bin = network.chain(operator, columns);
          // An earlier bin may have cancelled a fanin of an XOR.
          for (const { signals } of rows.map((row) => gates[row])) {
            if (!columns.every((column) => signals.has(column))) continue;
            for (const column of columns) signals.delete(column);
            include(signals, operator, bin);
          }
        }
        for (const gate of gates) if (this.isComplete(gate)) this.settle(gate.node, this.build(gate));
      }
    }
    for (const gate of active) if (isPackable(gate)) agenda.push(gate, this.stratum + 1);
  }

  private isComplete({ node, signals, unlabelled }: OpenGate): boolean {
    return this.images[node] === undefined && unlabelled === 0 && signals.size <= 2;
  }

  private build({ operator, signals }: OpenGate): number {
    return signals.size > 0 ? this.network.chain(operator, [...signals]) : SignalBuilder.constant(false);
  }

  /** Hands a finished node to its readers, and finishes those that are left with two fanins. */
  private settle(root: number, rootSignal: number): void {
    const finished = [[root, rootSignal]];
    for (const [node, signal] of finished) {
      this.images[node] = signal;
      for (const { gate, complement } of this.readers[node]) {
        include(gate.signals, gate.operator, signal ^ complement);
        gate.unlabelled--;
        if (this.isComplete(gate)) finished.push([gate.node, this.build(gate)]);
        else this.agenda.push(gate, Math.max(this.stratum, this.network.stratumOf(signal)));
      }
    }
  }
}

/** Sharing can give a gate the same signal twice, which an XOR cancels. */
function include(signals: Set<number>, operator: SimpleGate['operator'], signal: number): void {
  if (operator === 'and' || !signals.delete(signal)) signals.add(signal);
}
