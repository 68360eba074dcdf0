// Boolean matching of LUTs under multiplexers, by Shannon expansion.

import type { Context } from '@riffler/core';
import { countBits, fanoutCounts, type Network, type TruthTable, variableWord } from '@riffler/netlist';
import type { NetFunction } from '../net-functions.ts';
import { matchPairs } from './pairs.ts';
import type { SliceRules } from './rules.ts';
import { type Window, Windows } from './windows.ts';

/** A function with some of its variables fixed: those in the mask `fixed`, at their bits of `values`. */
export interface Cofactor {
  readonly whole: NetFunction;
  readonly fixed: number;
  readonly values: number;
}

/** A LUT for a cofactor, which also does the work of the LUTs that it has `absorbed`. */
export interface Lut extends Cofactor {
  readonly absorbed: readonly number[];
  readonly inverted: boolean;
  readonly leaves: readonly number[];
}

/** A multiplexer over two trees of one height. Above the device's own levels, it is a LUT. */
export interface Multiplexer {
  readonly select: number;
  readonly sides: readonly [low: Tree, high: Tree];
}

export type Tree = Lut | Multiplexer;

/** One way to compute a node from other nodes. */
export interface Form {
  readonly tree: Tree;
  readonly height: number;
  /** In LUT sites. */
  readonly area: number;
  readonly leaves: readonly number[];
  /** From each leaf, in LUT levels. */
  readonly delays: readonly number[];
}

/** The widest function that is matched whole: an 8:1 multiplexer. Wider trees are made of their fanins' trees. */
const WIDEST = 11;
const MOST_FORMS = 8;
/** What a LUT that shares its site saves by going. It is under a half, since its partner may then be left alone. */
const PAIRED_AREA = 0.35;

/**
 * The forms worth having of each node of a network, of which the first is its own LUT. `pinned` nodes, which are inside
 * carries, have only that.
 */
export function formsOf(
  network: Network,
  rules: SliceRules,
  pinned: ReadonlySet<number>,
  arrivals: Float64Array,
  progress: Context['progress'],
): Form[][] {
  const luts = Array.from({ length: network.nodeCount }, (_, node) => node).filter(
    (node) => network.isLut(node) && !pinned.has(node),
  );
  const paired = new Set(rules.pairInputs === undefined ? [] : matchPairs(network, luts, rules.pairInputs).flat());
  const finder = new FormFinder(network, rules, arrivals);
  return Array.from({ length: network.nodeCount }, (_, node) => {
    if (network.isInput(node)) return [];
    progress(node - network.inputCount, network.nodeCount - network.inputCount);
    return pinned.has(node) || network.faninCount(node) === 0
      ? [finder.pinned(node)]
      : finder.find(node, paired.has(node));
  });
}

class FormFinder {
  private readonly network: Network;
  private readonly rules: SliceRules;
  private readonly windows: Windows;
  private readonly readers: Int32Array;
  /** When each node settles in the network as it is given. */
  private readonly arrivals: Float64Array;
  /** Each reader's share of the least area flow of a node. */
  private readonly shares: Float64Array;
  /** For each node, the form of each height with the least area flow. */
  private readonly byHeight: (Form | undefined)[][] = [];

  constructor(network: Network, rules: SliceRules, arrivals: Float64Array) {
    this.network = network;
    this.rules = rules;
    this.arrivals = arrivals;
    this.readers = fanoutCounts(network);
    this.windows = new Windows(network, this.readers);
    this.shares = new Float64Array(network.nodeCount);
  }

  pinned(node: number): Form {
    const own = this.own(node);
    return { ...own, area: 0, delays: own.delays.map(() => this.rules.delays.carryLut) };
  }

  find(node: number, isPaired: boolean): Form[] {
    const { lutSize, multiplexerLevels } = this.rules;
    const own = { ...this.own(node), area: isPaired ? PAIRED_AREA : 1 };
    const deep = this.windows.deep(node, Math.min(lutSize + multiplexerLevels + 1, 8));
    const windows = [...this.windows.near(node, Math.min(WIDEST, 2 * lutSize + 1)), ...(deep ? [deep] : [])];
    const found = windows.flatMap((window) => this.match(node, window));
    const byFlow = [own, ...found].map((form) => ({ form, flow: this.flowOf(form) })).sort((a, b) => a.flow - b.flow);
    this.shares[node] = byFlow[0].flow / Math.max(1, this.readers[node]);
    this.byHeight[node] = [];
    const kept = new Set([own]);
    let earliest = Infinity;
    for (const [rank, { form }] of byFlow.entries()) {
      const arrival = form.leaves.reduce((time, leaf, at) => Math.max(time, this.arrivals[leaf] + form.delays[at]), 0);
      if (arrival < earliest || rank < MOST_FORMS / 2 || !this.byHeight[node][form.height]) kept.add(form);
      this.byHeight[node][form.height] ??= form;
      earliest = Math.min(earliest, arrival);
    }
    return [...kept];
  }

  private own(node: number): Form {
    const whole = { fanins: this.network.fanins(node), table: this.network.table(node) };
    return this.formOf({ whole, fixed: 0, values: 0, absorbed: [], inverted: false, leaves: whole.fanins }, 0);
  }

  /** The lowest trees for a window. The node's own LUT is tried at every height, as its sides may take in its fanins. */
  private match(node: number, { leaves, volume }: Window): Form[] {
    const { lutSize, multiplexerLevels } = this.rules;
    const whole = this.windows.functionOf(node, leaves);
    const cofactor = { whole, fixed: 0, values: 0 };
    const support = supportOf(whole.table, 0, 0);
    const forms: Form[] = [];
    if (countBits(support) <= lutSize) {
      forms.push(this.formOf(this.lut(cofactor, support), 0));
      if (volume > 1) return forms;
    }
    const selects = this.selectsOf(cofactor, support).slice(0, 3);
    for (let height = 1; height <= multiplexerLevels + 1; height++) {
      if (volume === 1 ? height > multiplexerLevels : 2 ** height > 2 * volume) break;
      const trees = selects.flatMap((select) => this.split(cofactor, select, height) ?? []);
      forms.push(...trees.map((tree) => this.formOf(tree, height)));
      if (trees.length > 0 && volume > 1) break;
    }
    return forms;
  }

  /** The variables that leave the narrowest sides come first, and among those the latest. */
  private selectsOf({ whole, fixed, values }: Cofactor, support: number): Select[] {
    const selects: (Select & { width: number })[] = [];
    for (const [variable, net] of whole.fanins.entries()) {
      const bit = 1 << variable;
      if (!(support & bit)) continue;
      const supports = [values, values | bit].map((side) => supportOf(whole.table, fixed | bit, side, support));
      const [low, high] = supports.map(countBits);
      selects.push({ net, bit, supports, width: 32 * Math.max(low, high) + low + high });
    }
    return selects.sort((a, b) => a.width - b.width || this.arrivals[b.net] - this.arrivals[a.net]);
  }

  private split({ whole, fixed, values }: Cofactor, { net, bit, supports }: Select, height: number): Tree | undefined {
    const low = this.tree({ whole, fixed: fixed | bit, values }, supports[0], height - 1);
    const high = low && this.tree({ whole, fixed: fixed | bit, values: values | bit }, supports[1], height - 1);
    return low && high && { select: net, sides: [low, high] };
  }

  private tree(cofactor: Cofactor, support: number, height: number): Tree | undefined {
    const size = countBits(support);
    if (height === 0) return size <= this.rules.lutSize ? this.lut(cofactor, support) : undefined;
    if (size === 1) {
      const { whole, values } = cofactor;
      const tree = this.byHeight[whole.fanins[31 - Math.clz32(support)]]?.[height]?.tree;
      return tree && whole.table.get(values) ? complement(tree) : tree;
    }
    const [select] = this.selectsOf(cofactor, support);
    return select && this.split(cofactor, select, height);
  }

  /** Spare pins take in the LUTs that it reads, those that would save the most first. */
  private lut(cofactor: Cofactor, support: number): Lut {
    const { network, shares } = this;
    const { fanins } = cofactor.whole;
    const isFixed = (net: number): boolean =>
      fanins.includes(net) && ((cofactor.fixed >> fanins.indexOf(net)) & 1) === 1;
    let leaves = fanins.filter((_, variable) => (support >> variable) & 1);
    const absorbed: number[] = [];
    const candidates = cofactor.fixed === 0 ? [] : leaves.filter((leaf) => !network.isInput(leaf));
    for (const leaf of candidates.sort((a, b) => shares[b] - shares[a])) {
      const added = network.fanins(leaf).filter((fanin) => !leaves.includes(fanin) && !isFixed(fanin));
      if (leaves.length - 1 + added.length > this.rules.lutSize) continue;
      leaves = [...leaves.filter((other) => other !== leaf), ...added];
      absorbed.push(leaf);
    }
    return { ...cofactor, absorbed, inverted: false, leaves };
  }

  private formOf(tree: Tree, height: number): Form {
    const { multiplexerLevels, delays: through } = this.rules;
    const leaves: number[] = [];
    const delays: number[] = [];
    const reach = (net: number, delay: number): void => {
      const at = leaves.includes(net) ? leaves.indexOf(net) : leaves.push(net) - 1;
      delays[at] = Math.max(delays[at] ?? 0, delay);
    };
    const visit = (part: Tree, level: number, above: number): void => {
      if ('select' in part) {
        const { side, select } = level > multiplexerLevels ? { side: 1, select: 1 } : through;
        reach(part.select, above + select);
        for (const below of part.sides) visit(below, level - 1, above + side);
      } else for (const leaf of part.leaves) reach(leaf, above + 1);
    };
    visit(tree, height, 0);
    const area = 2 ** height + Number(height > multiplexerLevels);
    return { tree, height, area, leaves, delays };
  }

  private flowOf({ area, leaves }: Form): number {
    return leaves.reduce((flow, leaf) => flow + this.shares[leaf], area);
  }
}

interface Select {
  readonly net: number;
  /** Its variable, as a mask. */
  readonly bit: number;
  /** The variables of its low side and of its high side, as masks. */
  readonly supports: readonly number[];
}

function complement(tree: Tree): Tree {
  if (!('select' in tree)) return { ...tree, inverted: !tree.inverted };
  return { select: tree.select, sides: [complement(tree.sides[0]), complement(tree.sides[1])] };
}

/** The mask of those `candidates` that a table depends on while the variables in `fixed` have their `values`. */
function supportOf({ words, variables }: TruthTable, fixed: number, values: number, candidates: number = -1): number {
  let care = -1;
  for (let variable = 0; variable < 5; variable++) {
    if ((fixed >> variable) & 1) care &= variableWord(variable, 0) ^ ((values >> variable) & 1 ? 0 : -1);
  }
  let support = 0;
  for (let variable = 0; variable < variables; variable++) {
    if (!(((candidates & ~fixed) >> variable) & 1)) continue;
    const low = variable < 5 ? care & ~variableWord(variable, 0) : care;
    for (let word = 0; word < words.length; word++) {
      if ((word & (fixed >> 5)) !== values >> 5) continue;
      const other = variable < 5 ? words[word] >>> (1 << variable) : words[word ^ (1 << (variable - 5))];
      if (((words[word] ^ other) & low) === 0) continue;
      support |= 1 << variable;
      break;
    }
  }
  return support;
}
