import type { Block, Context, SlotFunction } from '@riffler/core';
import { withoutIgnoredInputs } from '@riffler/logic';
import { TruthTable } from '@riffler/netlist';
import { BlockMatcher } from '../../matching/matcher.ts';
import type { PackingNets } from '../nets.ts';
import type { BlockReplacement } from '../replace-luts.ts';
import { type BlockRules, H_INPUTS } from './rules.ts';
import { splitByShannon } from './shannon.ts';
import { BlockTiming } from './timing.ts';

/** A LUT with the LUTs that it has absorbed. */
interface Cluster {
  readonly leaves: readonly number[];
  readonly table: TruthTable;
  /** The halves of a block that it takes: 1 if it leaves a LUT and an output to another function, and otherwise 2. */
  readonly halves: number;
  /** Absent for a LUT that stays as it is. */
  readonly slots?: readonly SlotFunction[];
}

/** A way to absorb clusters into a root, each after the one that reads it. */
interface Proposal {
  readonly absorbed: readonly number[];
  readonly leaves: readonly number[];
  /** The halves that root and absorbed clusters take apart. */
  readonly halves: number;
  readonly arrival: number;
}

/**
 * Grows clusters from the inputs up. Within a fanout-free tree, closing each cluster as low as possible leaves the
 * most for those above it.
 */
export class Regrouping {
  /** Blocks of LUTs that suit F, G and H as they are. */
  readonly triples: Block['luts'][] = [];
  private readonly rules: BlockRules;
  private readonly nets: PackingNets;
  private readonly forDelay: boolean;
  private readonly timing: BlockTiming;
  private readonly matcher: BlockMatcher;
  /** By root. LUTs that are absorbed, or whose block is settled, have none. */
  private readonly clusters: Map<number, Cluster> = new Map();

  /** Without `merging`, the only change is that LUTs wider than F are split. */
  constructor(
    rules: BlockRules,
    groups: readonly Block['luts'][],
    merging: boolean,
    forDelay: boolean,
    progress?: Context['progress'],
  ) {
    const { nets, shape } = rules;
    const { network } = nets;
    const formed = new Set(groups.flatMap((group) => Object.values(group)));
    this.rules = rules;
    this.nets = nets;
    this.matcher = new BlockMatcher(shape);
    this.forDelay = forDelay;
    this.timing = new BlockTiming(network, groups);
    for (let root = network.inputCount; root < network.nodeCount; root++) {
      progress?.(root - network.inputCount, network.nodeCount - network.inputCount);
      const isCritical = this.timing.arrivals[root] >= this.timing.required[root];
      this.timing.update(root);
      if (formed.has(root) || network.faninCount(root) === 0) continue;
      const leaves = network.fanins(root);
      const table = network.table(root);
      const own = leaves.length > shape.f ? this.implement(leaves, table) : undefined;
      this.clusters.set(root, own ?? { leaves, table, halves: rules.isShared ? 1 : 2 });
      if (merging && !this.absorbInto(root, forDelay && isCritical)) this.formTriple(root);
    }
  }

  get replacements(): Map<number, BlockReplacement> {
    return new Map(
      [...this.clusters].flatMap(([root, { leaves, slots }]) => (slots ? [[root, { leaves, slots }]] : [])),
    );
  }

  private absorbInto(root: number, urgent: boolean): boolean {
    const { arrivals } = this.timing;
    const { shape, directPins, isShared } = this.rules;
    const saving = ({ halves, leaves }: Proposal): number =>
      halves - (isShared && leaves.length <= shape.f + directPins ? 1 : 2);
    const isWorthwhile = (saved: number, { arrival }: Proposal): boolean =>
      saved > 0 || (saved === 0 && urgent && arrival < arrivals[root]);
    const proposals = this.proposals(root)
      .filter((proposal) => isWorthwhile(saving(proposal), proposal))
      .sort((a, b) => (this.forDelay ? a.arrival - b.arrival : 0) || saving(b) - saving(a) || a.arrival - b.arrival);
    for (const proposal of proposals) {
      const merged = this.implement(proposal.leaves, this.tableOf(root, proposal));
      if (!merged || !isWorthwhile(proposal.halves - merged.halves, proposal)) continue;
      for (const node of proposal.absorbed) this.clusters.delete(node);
      this.clusters.set(root, merged);
      arrivals[root] = proposal.arrival;
      return true;
    }
    return false;
  }

  /** The root with one or two clusters that feed nothing else. */
  private proposals(root: number): Proposal[] {
    const extend = (from: Proposal, node: number): Proposal[] => {
      const cluster = this.nets.readerCounts[node] === 1 ? this.clusters.get(node) : undefined;
      if (!cluster || node > (from.absorbed.at(-1) ?? root)) return [];
      const leaves = [...new Set([...from.leaves, ...cluster.leaves])].filter((leaf) => leaf !== node);
      const arrival = 1 + Math.max(...leaves.map((leaf) => this.timing.arrivals[leaf]));
      return [{ absorbed: [...from.absorbed, node], leaves, halves: from.halves + cluster.halves, arrival }];
    };
    const grow = (from: Proposal): Proposal[] => from.leaves.flatMap((leaf) => extend(from, leaf));
    const { leaves = [], halves = 0 } = this.clusters.get(root) ?? {};
    const singles = grow({ absorbed: [], leaves, halves, arrival: 0 });
    return [...singles, ...singles.flatMap(grow)].filter(({ leaves }) => leaves.length <= this.matcher.maxInputs);
  }

  private tableOf(root: number, { absorbed, leaves }: Proposal): TruthTable {
    const tables = new Map(leaves.map((leaf, variable) => [leaf, TruthTable.variable(leaves.length, variable)]));
    let result = TruthTable.constant(0, false);
    for (const node of [...absorbed.toReversed(), root]) {
      const cluster = this.clusters.get(node);
      const inputs = cluster?.leaves.flatMap((leaf) => tables.get(leaf) ?? []) ?? [];
      result = cluster?.table.compose(leaves.length, inputs) ?? result;
      tables.set(node, result);
    }
    return result;
  }

  private implement(allLeaves: readonly number[], wholeTable: TruthTable): Cluster | undefined {
    const { table, inputs: leaves } = withoutIgnoredInputs(wholeTable, allLeaves);
    const arrivals = leaves.map((leaf) => this.timing.arrivals[leaf]);
    const slots = this.split(table, arrivals);
    return slots && { leaves, table, slots, halves: this.rules.isShared && slots.length <= 2 ? 1 : 2 };
  }

  private split(table: TruthTable, arrivals: readonly number[]): readonly SlotFunction[] | undefined {
    const { shape } = this.rules;
    if (shape.family === 'lut-mux' || !shape.outsidePin || table.variables !== shape.f + 1 || shape.g < shape.f) {
      return this.matcher.match(table);
    }
    const slots = splitByShannon(table, arrivals);
    return shape.bypass && slots.length > 2 ? this.matcher.match(table) : slots;
  }

  /** H with two of its fanins, of which one may be read elsewhere, or both if H needs no output. */
  private formTriple(root: number): void {
    const { nets, clusters, timing } = this;
    const isPlain = (node: number): boolean => clusters.has(node) && !clusters.get(node)?.slots;
    if (nets.network.faninCount(root) > H_INPUTS) return;
    const drivers = nets.network.fanins(root).filter(isPlain);
    drivers.sort((a, b) => timing.arrivals[b] - timing.arrivals[a]);
    const isRegistered = nets.readerCounts[root] === 1 && nets.feedsOnlyRegisters(root);
    const F = drivers.find((driver) => isRegistered || nets.readerCounts[driver] === 1);
    const G = drivers.find((driver) => driver !== F);
    if (F === undefined || G === undefined) return;
    const registers = isRegistered ? nets.registersFedBy(root) : [];
    const triple = this.rules.arranged({ luts: { F, G, H: root }, registers });
    if (!triple) return;
    this.triples.push(triple.luts);
    for (const node of [F, G, root]) clusters.delete(node);
    const arrivalOf = (fanin: number): number => timing.arrivals[fanin] + (fanin === F || fanin === G ? 0 : 1);
    timing.arrivals[root] = Math.max(...nets.network.fanins(root).map(arrivalOf));
  }
}
