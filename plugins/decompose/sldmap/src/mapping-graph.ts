import type { WorkLimit } from 'riffler/core';
import { Aig, fanoutCounts, isComplemented, levelsOf, literalOf, nodeOf, translate } from 'riffler/netlist';
import { Identities } from './identities.ts';

/** What a branch counts as. It is high so that the limit also bounds memory. */
const BRANCH_STEPS = 200;
const BDD_NODE_STEPS = 20;

/** Items grouped by ugate: those of `u` are `items[start[u] .. start[u + 1])`. */
export class Groups {
  readonly start: Int32Array;
  readonly items: Int32Array;

  /** Item `i` goes in the group of `signals[i]`, for each list of signals. */
  constructor(ugateCount: number, ...lists: readonly (readonly number[])[]) {
    const start = new Int32Array(ugateCount + 2);
    for (const signals of lists) for (const signal of signals) start[nodeOf(signal) + 2]++;
    for (let at = 1; at < start.length; at++) start[at] += start[at - 1];
    this.items = new Int32Array(start[ugateCount + 1]);
    for (const signals of lists) {
      for (let item = 0; item < signals.length; item++) this.items[start[nodeOf(signals[item]) + 1]++] = item;
    }
    this.start = start;
  }
}

/**
 * Every two-input decomposition of the W-bounded ANDs of an AIG. Ugates are numbered as the AIG's constant and inputs
 * are, and branch `b` says that the signal `product[b]` is `left[b]` and `right[b]`. Branches may form cycles.
 */
export class MappingGraph {
  readonly firstGate: number;
  readonly ugateCount: number;
  readonly product: number[] = [];
  readonly left: number[] = [];
  readonly right: number[] = [];
  /** The branches of each ugate. */
  readonly branches: Groups;
  /** The signal of each node of the AIG, or -1 for one that lies inside wider gates. */
  readonly signals: Int32Array;
  readonly fallbacks: number;
  /** The product of each pair of signals that has a branch. */
  private readonly known: Map<number, number> = new Map();

  constructor(aig: Aig, width: number, bddBudget: number, limit: WorkLimit, duplicate: boolean = false) {
    const identities = new Identities(aig.inputCount, bddBudget);
    this.firstGate = aig.firstAnd;
    this.signals = new Int32Array(aig.nodeCount).map((_, node) => (aig.isAnd(node) ? -1 : literalOf(node)));
    for (const [node, literals] of wideGates(aig, width, duplicate).reverse()) {
      limit.reach(node, aig.nodeCount);
      const inputs = new Set(literals.map((literal) => translate(this.signals, literal)));
      inputs.delete(Aig.TRUE);
      const bddNodes = identities.bddNodes;
      const products = identities.products([...inputs]);
      const before = this.product.length;
      this.signals[node] = products[products.length - 1];
      this.addSplits(products);
      limit.spend(BRANCH_STEPS * (this.product.length - before) + BDD_NODE_STEPS * (identities.bddNodes - bddNodes));
    }
    this.known.clear();
    this.ugateCount = identities.ugateCount;
    this.fallbacks = identities.fallbacks;
    this.branches = new Groups(this.ugateCount, this.product);
  }

  private addSplits(products: Int32Array): void {
    for (let set = 3; set < products.length; set++) {
      const ugate = nodeOf(products[set]);
      for (let part = (set - 1) & set; 2 * part > set; part = (part - 1) & set) {
        const left = Math.min(products[part], products[set - part]);
        const right = Math.max(products[part], products[set - part]);
        const key = left * 2 ** 26 + right;
        if (ugate < this.firstGate || nodeOf(left) === ugate || nodeOf(right) === ugate) continue;
        if (this.known.get(key) === products[set]) continue;
        this.known.set(key, products[set]);
        this.product.push(products[set]);
        this.left.push(left);
        this.right.push(right);
      }
    }
  }
}

/**
 * The ANDs that the outputs need, last first, each widened through its deepest uncomplemented fanins. A fanin with other
 * readers is taken in only to `duplicate` it: the area estimate cannot see that a split which avoids it loses sharing.
 */
function wideGates(aig: Aig, width: number, duplicate: boolean): [node: number, literals: number[]][] {
  const levels = levelsOf(aig);
  const fanouts = fanoutCounts(aig);
  const canAbsorb = (literal: number): boolean =>
    !isComplemented(literal) && aig.isAnd(nodeOf(literal)) && (duplicate || fanouts[nodeOf(literal)] === 1);
  const needed = new Set(aig.outputs.map(nodeOf));
  const gates: [number, number[]][] = [];
  for (let node = aig.nodeCount - 1; node >= aig.firstAnd; node--) {
    if (!needed.has(node)) continue;
    const literals = new Set([aig.left[node], aig.right[node]]);
    while (literals.size < width) {
      const inner = [...literals].filter(canAbsorb);
      if (inner.length === 0) break;
      const deepest = inner.reduce((a, b) => (levels[nodeOf(b)] > levels[nodeOf(a)] ? b : a));
      literals.delete(deepest);
      literals.add(aig.left[nodeOf(deepest)]).add(aig.right[nodeOf(deepest)]);
    }
    for (const literal of literals) needed.add(nodeOf(literal));
    gates.push([node, [...literals]]);
  }
  return gates;
}
