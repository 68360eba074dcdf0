import type { NetFunction } from 'riffler/devices';
import { Timing } from 'riffler/logic';
import { type Design, literalOf } from 'riffler/netlist';
import { type Adders, type Chain, FALSE, type Stage } from './adders.ts';

/** What a gate of the elaborated design takes of a LUT level, roughly. */
const GATE_LEVELS = 0.4;
/** How much later than it was a chain may end. The multiplexer that it takes in makes up for most of that. */
const MARGIN = 1.5;

/** A sum with the gate after it, in one LUT. */
export interface Fold {
  readonly gate: NetFunction & { readonly node: number };
  /** The literal on `I0`. */
  readonly spare: number;
}

/**
 * Moves gates into the LUTs of the sums before them. Such a LUT has one pin to spare, since the others are the carry's.
 * A counter has two: while a multiplexer ignores its sums, its carries may be anything, so the multiplexer's select can
 * stand in for the constant operand.
 */
export class Folding {
  /** By the sum's box. */
  readonly folds: Map<number, Fold> = new Map();
  /** The literal that is 0 whenever a chain's sums matter, for the chains where it stands in for constants. */
  readonly idle: Map<Chain, number> = new Map();
  private readonly adders: Adders;
  private readonly taken: Set<number> = new Set();
  private readonly arrivals: Float64Array;

  /** `timed` is the design with the delays of its boxes. */
  constructor(adders: Adders, timed: Design) {
    this.adders = adders;
    this.arrivals = estimatedArrivals(adders, timed);
    const endOf = ({ sums }: Chain): number =>
      sums.reduce((end, { output }) => Math.max(end, this.arrivals[output]), 0);
    // No mapping can shorten a chain, so the design is at least this slow.
    const slowest = adders.chains.reduce((end, chain) => Math.max(end, endOf(chain)), 0);
    for (const chain of adders.chains) {
      const idle = this.idleOf(chain);
      const span = endOf(chain) - this.arrivals[chain.carries[0].output] + 1;
      const isEarly = idle !== undefined && this.arrivals[idle >> 1] + span <= Math.max(slowest, endOf(chain) + MARGIN);
      if (isEarly && chain.sums.some((sum) => this.foldOf(sum, idle) && !this.foldOf(sum))) this.idle.set(chain, idle);
      for (const sum of chain.sums) {
        const fold = this.foldOf(sum, this.idle.get(chain));
        if (!fold) continue;
        this.folds.set(sum.box, fold);
        this.taken.add(fold.gate.node);
      }
    }
  }

  /** A literal under which the one reader of every sum ignores it, provided that nothing else reads the carries. */
  private idleOf({ carries, sums }: Chain): number | undefined {
    const { adders } = this;
    const inner = carries.length - 1 + sums.length;
    if (sums.length < 2 || carries.reduce((all, { output }) => all + adders.fanouts[output], 0) !== inner)
      return undefined;
    if (carries.some(({ output }) => adders.isReadByGate(output))) return undefined;
    const [first, ...others] = sums.map(({ output }) => {
      const gate = adders.onlyReader(output);
      return (gate?.fanins ?? []).flatMap((fanin, variable) =>
        [false, true].flatMap((value) => {
          const isIgnored =
            fanin !== output && !gate?.table.cofactor(variable, value).dependsOn(gate.fanins.indexOf(output));
          return isIgnored ? adders.literalOf(fanin) ^ Number(!value) : [];
        }),
      );
    });
    return first.find((literal) => literal >= 0 && others.every((literals) => literals.includes(literal)));
  }

  private foldOf({ operands, output }: Stage, idle?: number): Fold | undefined {
    const { adders, arrivals } = this;
    const gate = adders.onlyReader(output);
    if (!gate || this.taken.has(gate.node)) return undefined;
    const onPins = [output, ...operandsWith(operands, idle).map((literal) => literal >> 1)];
    const own = gate.fanins
      .map((fanin) => adders.literalOf(fanin))
      .filter((it) => it >= 0 && !onPins.includes(it >> 1));
    const [spare = FALSE] = own;
    if (own.length > 1 || adders.links.has(spare >> 1)) return undefined;
    // A late signal is better left to the mapper, which can bring it in further on.
    if (own.length > 0 && arrivals[spare >> 1] > arrivals[output] + MARGIN) return undefined;
    // An inverter on the spare pin would take a LUT.
    return { gate, spare: own.length > 0 ? literalOf(spare >> 1) : FALSE };
  }
}

/** The operands with the first constant replaced by what equals it unless `idle` is 1. */
export function operandsWith(operands: Stage['operands'], idle: number | undefined): Stage['operands'] {
  const [a, b] = operands;
  if (idle === undefined) return operands;
  return a < 0 ? [idle ^ (a & 1), b] : b < 0 ? [a, idle ^ (b & 1)] : operands;
}

/** When each node settles, in LUT levels. */
function estimatedArrivals({ network }: Adders, timed: Design): Float64Array {
  const timing = new Timing(timed);
  const { order, arcStart, arcOutput, arcDelay } = timing.through(network);
  const arrivals = new Float64Array(network.nodeCount);
  for (const node of order ?? arrivals.keys()) {
    for (let arc = arcStart[node]; network.isInput(node) && arc < arcStart[node + 1]; arc++) {
      arrivals[node] = Math.max(
        arrivals[node],
        arrivals[network.outputs[arcOutput[arc]]] + arcDelay[arc] / timing.lutDelay,
      );
    }
    const delay = network.faninCount(node) > 1 ? GATE_LEVELS : 0;
    for (const fanin of network.fanins(node)) arrivals[node] = Math.max(arrivals[node], arrivals[fanin] + delay);
  }
  return arrivals;
}
