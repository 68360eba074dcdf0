import type { WorkLimit } from 'riffler/core';
import { SignalBuilder, type SimpleGate } from 'riffler/logic';
import { FlowLabels } from 'riffler/mapping';
import { nodeOf } from 'riffler/netlist';
import type { Bin, BinRules } from 'riffler/solvers';

/**
 * The two-input network under construction, with FlowMap's label on every node. The paper's buffers are not built: a
 * signal that is carried into a higher stratum simply can be cut there, as the fanin of its buffer could.
 */
export class LabelledGates {
  readonly builder: SignalBuilder;
  readonly limit: WorkLimit;
  private readonly flow: FlowLabels;
  private readonly fit: BinRules<number>['fit'];

  constructor(arrivals: readonly number[], lutSize: number, fit: BinRules<number>['fit'], limit: WorkLimit) {
    this.builder = new SignalBuilder(arrivals.length);
    this.flow = new FlowLabels(this.builder.draft, lutSize, arrivals, limit);
    this.fit = fit;
    this.limit = limit;
  }

  /** The lowest stratum that holds `signal`. An input enters through a buffer, so one above its label. */
  stratumOf(signal: number): number {
    if (signal < 0) return 0;
    return this.flow.labels[nodeOf(signal)] + Number(this.builder.draft.isInput(nodeOf(signal)));
  }

  /** Min-height K-feasible bins: signals fit together if they have a cut of K leaves below `stratum`. */
  rules(stratum: number): Required<Omit<BinRules<number>, 'weight'>> {
    const sizeOf = (signals: readonly number[]): number =>
      this.flow.cutSize(signals.filter((signal) => signal >= 0).map(nodeOf), stratum - 1);
    return {
      capacity: this.flow.lutSize,
      fit: this.fit ?? 'first',
      size: (signal) => sizeOf([signal]),
      sizeWith: (bin: Bin<number>, signal) => sizeOf([...bin.items, signal]),
    };
  }

  /** The gate of a bin, as a chain: its shape cannot change the mapped depth. */
  chain(operator: SimpleGate['operator'], signals: readonly number[]): number {
    return signals.reduce((left, right) => {
      const signal = this.builder.gate(operator, [left, right]);
      if (nodeOf(signal) === this.flow.labels.length) this.flow.label(nodeOf(signal));
      return signal;
    });
  }
}
