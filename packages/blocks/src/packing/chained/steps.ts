import type { Block } from '@riffler/core';
import { appendTo } from '@riffler/solvers';
import { closenessIn } from '../closeness.ts';
import type { MergeStep } from '../merging.ts';
import type { PackingNets, PartialBlock } from '../nets.ts';
import { offerBetween, offerWithin, type PairOffer } from '../pair-offers.ts';
import { type BlockRules, H_INPUTS, isChain, isLone } from './rules.ts';
import { BlockTiming } from './timing.ts';

/** Weights are whole numbers, in units of one over this. */
const SCALE = 64;
/** Up to this many blocks in a step, its compatibility graph is complete. */
const MOST_EXACT = 400;
const BOUNDED_REACH = 2;

/** Steps 2 to 5 of the paper. Each is made from the blocks that the step before it left. */
export class Steps {
  private readonly rules: BlockRules;
  private readonly nets: PackingNets;
  private readonly forDelay: boolean;
  private readonly nominal: number | undefined;
  private readonly closeness: (first: number, second: number) => number;

  constructor(rules: BlockRules, alpha: number, forDelay: boolean) {
    const { nets } = rules;
    const { nodeCount, inputCount } = nets.network;
    this.rules = rules;
    this.nets = nets;
    this.forDelay = forDelay;
    this.nominal = alpha === 1 ? undefined : Math.min(2 ** 30, Math.round(SCALE * alpha * (nodeCount - inputCount)));
    this.closeness = closenessIn(nets.network);
  }

  /** Step 2: a small LUT goes in H, behind a LUT that feeds nothing else. Deep drivers go first. */
  chain(blocks: readonly PartialBlock[]): MergeStep {
    const { nets } = this;
    const timing = this.timingOf(blocks);
    const isSmall = (block: PartialBlock): boolean =>
      isLone(block) && nets.network.faninCount(block.luts.F) <= H_INPUTS;
    return {
      candidates: (all, offer) => this.offerDrivers(all, (block) => (isSmall(block) ? block.luts.F : undefined), offer),
      merge: (small, driver) =>
        nets.readerCounts[driver.luts.F] === 1
          ? this.join({ F: driver.luts.F, H: small.luts.F }, small, driver)
          : undefined,
      preference: (_small, driver, merged) =>
        Math.round(timing.arrivals[driver.luts.F] * Math.min(1, SCALE / timing.depth)) +
        this.urgency(timing, driver, merged),
    };
  }

  /** Step 3: G takes a LUT that feeds H. A wide H goes first, as step 4 cannot serve it. */
  feed(blocks: readonly PartialBlock[]): MergeStep {
    const timing = this.timingOf(blocks);
    return {
      candidates: (all, offer) => this.offerDrivers(all, (block) => (isChain(block) ? block.luts.H : undefined), offer),
      merge: (chain, lone) => this.fillChain(chain, lone),
      preference: (chain, lone, merged) =>
        this.nets.network.faninCount(chain.luts.H) + this.urgency(timing, lone, merged),
    };
  }

  /** Step 4: G takes any LUT where H has no need of it. */
  fill(): MergeStep {
    const isOpen = (block: PartialBlock): boolean => this.rules.isOpen(block);
    return {
      candidates: (all, offer) => {
        const [chains, lone] = [isOpen, isLone].map((test) => this.byClass(all, test));
        const isExact = chains.length + lone.length <= MOST_EXACT;
        offerBetween(chains, lone, isExact ? Infinity : 2 * BOUNDED_REACH, offer);
        if (isExact) return;
        const loneReaders = this.byInput(all, lone);
        for (const [net, readers] of this.byInput(all, chains))
          offerBetween(readers, loneReaders.get(net) ?? [], 1, offer);
      },
      sides: (all) => {
        const [chains, lone] = [isOpen, isLone].map((test) => this.byClass(all, test));
        return chains.length + lone.length > MOST_EXACT ? [chains, lone] : undefined;
      },
      merge: (chain, lone) => this.fillChain(chain, lone),
      preference: (chain, lone) => Math.round(SCALE * this.closeness(chain.luts.H, lone.luts.F)),
      nominal: this.nominal,
    };
  }

  /** Step 5: the remaining LUTs pair up. */
  pair(blocks: readonly PartialBlock[]): MergeStep {
    const timing = this.timingOf(blocks);
    return {
      candidates: (all, offer) => {
        const lone = this.byClass(all, isLone);
        offerWithin(lone, lone.length <= MOST_EXACT ? Infinity : BOUNDED_REACH, offer);
        if (lone.length <= MOST_EXACT) return;
        for (const readers of this.byInput(all, lone).values()) offerWithin(readers, 1, offer);
        this.offerDrivers(all, (block) => (isLone(block) ? block.luts.F : undefined), offer);
      },
      sides: (all) => {
        const lone = this.byClass(all, isLone);
        return lone.length > MOST_EXACT ? [lone, lone] : undefined;
      },
      merge: (first, second) => {
        const F = Math.min(first.luts.F, second.luts.F);
        const later = Math.max(first.luts.F, second.luts.F);
        const chained = this.nets.reads(later, F) ? this.join({ F, H: later }, first, second) : undefined;
        // A block with a small G may still have room in H.
        return (
          chained ??
          this.join({ F, G: later }, first, second) ??
          this.join({ F, H: later }, first, second) ??
          this.join({ F: later, H: F }, first, second)
        );
      },
      preference: (first, second, merged) =>
        Math.round(SCALE * this.closeness(first.luts.F, second.luts.F)) +
        this.urgency(timing, first.luts.F < second.luts.F ? first : second, merged),
      nominal: this.nominal,
    };
  }

  private timingOf(blocks: readonly PartialBlock[]): BlockTiming {
    return new BlockTiming(
      this.nets.network,
      blocks.map(({ luts }) => luts),
    );
  }

  /** The delay preference for chaining `driver` into H, which outweighs any other. */
  private urgency(timing: BlockTiming, driver: PartialBlock, { luts }: PartialBlock): number {
    if (!this.forDelay || luts.H === undefined) return 0;
    return SCALE * Math.max(0, 2 - timing.slack(driver.luts.F, luts.H));
  }

  private join(luts: Block['luts'], first: PartialBlock, second: PartialBlock): PartialBlock | undefined {
    return this.rules.arranged({ luts, registers: [...first.registers, ...second.registers] });
  }

  private fillChain(chain: PartialBlock, lone: PartialBlock): PartialBlock | undefined {
    const { F = lone.luts.F, G = lone.luts.F, H } = chain.luts;
    return this.join({ F, G, H }, chain, lone);
  }

  /** Offers each block that has a `reader` with the lone LUTs that feed it. */
  private offerDrivers(
    blocks: readonly PartialBlock[],
    reader: (block: PartialBlock) => number | undefined,
    offer: PairOffer,
  ): void {
    const homes = new Int32Array(this.nets.network.nodeCount).fill(-1);
    for (const [at, block] of blocks.entries()) if (isLone(block)) homes[block.luts.F] = at;
    for (const [at, block] of blocks.entries()) {
      const lut = reader(block);
      if (lut === undefined) continue;
      for (const fanin of this.nets.network.fanins(lut)) if (homes[fanin] >= 0) offer(at, homes[fanin]);
    }
  }

  /** The positions of the blocks that pass `test`, with those of one register class side by side. */
  private byClass(blocks: readonly PartialBlock[], test: (block: PartialBlock) => boolean): number[] {
    const classOf = (at: number): number => this.nets.classOf(blocks[at]);
    return [...blocks.keys()].filter((at) => test(blocks[at])).sort((a, b) => classOf(a) - classOf(b));
  }

  private byInput(blocks: readonly PartialBlock[], positions: readonly number[]): Map<number, number[]> {
    const readers = new Map<number, number[]>();
    for (const at of positions) {
      for (const lut of Object.values(blocks[at].luts))
        for (const net of this.nets.network.fanins(lut)) appendTo(readers, net, at);
    }
    return readers;
  }
}
