import { fanoutCounts, type Network } from '@riffler/netlist';
import type { Form } from './forms.ts';
import type { Paths } from './paths.ts';

/** Sums of delays in floating point differ by less than this from the true ones. */
const ROUNDING = 1e-6;
/** How many forms deep exact area looks, which keeps a pass linear. */
const EXACT_REACH = 12;

/** A form for each node, and what those that are read cost. */
export interface Choice {
  readonly forms: readonly Form[];
  readonly area: number;
  readonly depth: number;
}

/** Chooses a form for each node, as a cut mapper chooses cuts: by arrival, then area flow, then exact area. */
export class Selection {
  private readonly network: Network;
  private readonly forms: readonly Form[][];
  private readonly paths: Paths;
  private readonly references: Int32Array;
  private readonly shares: Float64Array;
  private chosen: Form[] = [];
  private expectedReaders: Float64Array = new Float64Array(0);

  constructor(network: Network, forms: readonly Form[][], paths: Paths) {
    this.network = network;
    this.forms = forms;
    this.paths = paths;
    this.references = new Int32Array(network.nodeCount);
    this.shares = new Float64Array(network.nodeCount);
  }

  /** The least depth that the forms allow. */
  leastDepth(): number {
    this.startFastest();
    return this.paths.depth;
  }

  /** Few sites within a depth of `bound`, which must be no less than the least. */
  within(bound: number): Choice {
    this.startFastest();
    for (let pass = 0; pass < 2; pass++) {
      this.paths.require(bound);
      this.visit((_, form) => this.flowOf(form));
      this.countReferences();
    }
    return this.recover(bound);
  }

  /** The same from the network's own LUTs, which must be within the bound. The result has no more area than they. */
  fromOwnLuts(bound: number): Choice {
    this.paths.required.fill(Infinity);
    this.visit((node, form) => Number(form !== this.forms[node][0]));
    this.countReferences();
    return this.recover(bound);
  }

  private startFastest(): void {
    this.expectedReaders = Float64Array.from(fanoutCounts(this.network));
    this.paths.required.fill(-Infinity);
    this.visit((_, form) => this.flowOf(form));
  }

  private recover(bound: number): Choice {
    const { references, chosen, paths } = this;
    const exactArea = (_: number, form: Form): number => {
      this.shift(form, 1, EXACT_REACH);
      return this.shift(form, -1, EXACT_REACH) + this.flowOf(form) / 1024;
    };
    for (let pass = 0; pass < 2; pass++) {
      paths.require(bound);
      this.visit(exactArea, (node, step) => references[node] > 0 && this.shift(chosen[node], step, EXACT_REACH));
      this.countReferences();
    }
    const area = chosen.reduce((sum, form, node) => sum + (references[node] > 0 ? form.area : 0), 0);
    return { forms: chosen.slice(), area, depth: paths.depth };
  }

  /** Gives each node its cheapest form that is in time, or else its fastest. `hold` is told to let go of it meanwhile. */
  private visit(costOf: (node: number, form: Form) => number, hold?: (node: number, step: 1 | -1) => unknown): void {
    const { paths, chosen } = this;
    for (const node of paths.order) {
      const forms = this.forms[node];
      let best = forms[0];
      if (forms.length > 1) {
        hold?.(node, -1);
        let fastest = Infinity;
        for (const form of forms) fastest = Math.min(fastest, paths.arrivalBy(node, form));
        const due = Math.max(paths.required[node], fastest) + ROUNDING;
        let least = Infinity;
        for (const form of forms) {
          const cost = paths.arrivalBy(node, form) <= due ? costOf(node, form) : Infinity;
          if (cost < least) [best, least] = [form, cost];
        }
      }
      if (best) {
        chosen[node] = best;
        paths.arcs[node] = best;
        this.shares[node] = this.flowOf(best) / Math.max(1, this.expectedReaders[node]);
        if (forms.length > 1) hold?.(node, 1);
      }
      paths.arrivals[node] = paths.arrivalBy(node, paths.arcs[node]);
    }
  }

  private flowOf({ area, leaves }: Form): number {
    let flow = area;
    for (const leaf of leaves) flow += this.shares[leaf];
    return flow;
  }

  /** Adds or removes a form's references, and gives the area that comes or goes with it. */
  private shift({ area, leaves }: Form, step: 1 | -1, reach: number): number {
    let total = area;
    for (const leaf of leaves) {
      const before = this.references[leaf];
      this.references[leaf] += step;
      const turns = before === (step > 0 ? 0 : 1);
      if (turns && reach > 0 && !this.network.isInput(leaf)) total += this.shift(this.chosen[leaf], step, reach - 1);
    }
    return total;
  }

  private countReferences(): void {
    const { network, references, expectedReaders } = this;
    references.fill(0);
    for (const node of network.outputs) references[node]++;
    for (let node = network.nodeCount - 1; node >= network.inputCount; node--) {
      if (references[node] > 0) for (const leaf of this.chosen[node].leaves) references[leaf]++;
      expectedReaders[node] = (expectedReaders[node] + Math.max(1, references[node])) / 2;
    }
  }
}
