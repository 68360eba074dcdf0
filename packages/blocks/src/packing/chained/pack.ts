import { type Block, type Context, progressWithin } from '@riffler/core';
import type { Design } from '@riffler/netlist';
import { mergeByMatching } from '../merging.ts';
import { PackingNets, type PartialBlock } from '../nets.ts';
import { attachRegisters, placeRegisters } from '../register-placement.ts';
import { lutsToPack, replaceLuts } from '../replace-luts.ts';
import { Regrouping } from './regroup.ts';
import { BlockRules, type ChainedBlock, H_INPUTS, isChain, isLone } from './rules.ts';
import { Steps } from './steps.ts';
import { BlockTiming } from './timing.ts';

export interface Preferences {
  /** 1 merges as many blocks as can be; 0 only close ones. */
  readonly alpha: number;
  readonly prefer: 'routability' | 'delay';
  /** Whether LUTs may be restructured to suit the block. That makes LUTs as wide as F. */
  readonly regroup: boolean;
}

/**
 * Packs LUTs and registers into blocks of either family, by the five steps that Cong, Peck and Ding give for the
 * XC4000 in "RASP: A General Logic Synthesis System for SRAM-based FPGAs", 1996. Legal `formedBlocks` are kept.
 */
export function packChainedBlocks(
  design: Design,
  device: ChainedBlock,
  { alpha, prefer, regroup }: Preferences,
  progress?: Context['progress'],
): { nets: PackingNets; blocks: PartialBlock[] } {
  // Regrouping takes about as long as the four steps after it.
  const during = (step: number): Context['progress'] => progressWithin(progress, (4 + step) / 8, (5 + step) / 8);
  const {
    rules,
    blocks: started,
    formedRoots,
  } = startBlocks(design, device, regroup, prefer === 'delay', progressWithin(progress, 0, 1 / 2));
  const steps = new Steps(rules, alpha, prefer === 'delay');
  let blocks = mergeByMatching(started, steps.chain(started), during(0));
  blocks = mergeByMatching(blocks, steps.feed(blocks), during(1));
  if (regroup) {
    blocks = freeFillers(rules, blocks, H_INPUTS, formedRoots);
    blocks = freeFillers(rules, blocks, H_INPUTS - 1, formedRoots);
  }
  blocks = mergeByMatching(blocks, steps.fill(), during(2));
  blocks = mergeByMatching(blocks, steps.pair(blocks), during(3));
  const root = device.shape.family === 'lut-mux' ? 'M' : 'H';
  return {
    nets: rules.nets,
    blocks: placeRegisters(rules.nets, blocks, (block) => rules.fits(block)).map(({ luts, registers }) => ({
      luts: withRootIn(root, luts),
      registers,
    })),
  };
}

function withRootIn(slot: 'H' | 'M', { H, M = H, ...feeders }: Block['luts']): Block['luts'] {
  return M === undefined ? feeders : { ...feeders, [slot]: M };
}

/** Step 1, after regrouping. `formedRoots` are the LUTs in H of the blocks that a mapper formed. */
function startBlocks(
  design: Design,
  device: ChainedBlock,
  regroup: boolean,
  forDelay: boolean,
  progress: Context['progress'],
): { rules: BlockRules; blocks: PartialBlock[]; formedRoots: Set<number> } {
  const legalAmong = (rules: BlockRules, groups: readonly Block['luts'][]): Block['luts'][] =>
    groups
      .map((luts) => withRootIn('H', luts))
      .filter((luts) => rules.fits(withRegisters(rules, { luts, registers: [] })));
  const given = lutsToPack(design);
  const before = new BlockRules(new PackingNets(design, given.network), device);
  const formed = legalAmong(before, given.groups);
  const { triples, replacements } = new Regrouping(before, formed, regroup, forDelay, progress);
  const { network, groups, added } = replaceLuts(
    { network: given.network, groups: [...formed, ...triples] },
    replacements,
  );
  const rules = new BlockRules(new PackingNets(design, network), device);
  const blocks = rules.nets.startingBlocks(legalAmong(rules, [...groups, ...added]), 'F');
  return {
    rules,
    blocks: blocks.map((block) => withRegisters(rules, block)),
    formedRoots: new Set(groups.map(({ H }) => H)),
  };
}

/** Gives each LUT one of the registers that it feeds. H goes first, as it may have no output. */
function withRegisters(rules: BlockRules, block: PartialBlock): PartialBlock {
  const { F, G, H } = block.luts;
  const wanted = [H, F, G].flatMap((lut) => (lut === undefined ? [] : rules.nets.registersFedBy(lut).slice(0, 1)));
  return attachRegisters(block, wanted, (fuller) => rules.fits(fuller));
}

/**
 * Where step 4 has more open chains than lone LUTs to fill them, takes apart chains whose H has `width` inputs and
 * that have slack. Each saves a block.
 */
function freeFillers(
  rules: BlockRules,
  blocks: readonly PartialBlock[],
  width: number,
  formedRoots: ReadonlySet<number>,
): readonly PartialBlock[] {
  const { network } = rules.nets;
  let unfilled = blocks.filter((block) => rules.isOpen(block)).length - blocks.filter(isLone).length;
  // Two fillers appear, and an open chain also stops asking for one.
  const relief = width <= 1 + rules.directPins ? 3 : 2;
  if (unfilled < relief) return blocks;
  const chains = new Map(blocks.filter(isChain).map((block) => [block.luts.H, block]));
  const timing = new BlockTiming(
    network,
    blocks.map(({ luts }) => luts),
  );
  const broken = new Set<PartialBlock>();
  for (let root = network.inputCount; root < network.nodeCount && unfilled >= relief; root++) {
    const chain = network.faninCount(root) === width && !formedRoots.has(root) ? chains.get(root) : undefined;
    const driver = chain && (chain.luts.F ?? chain.luts.G);
    if (
      chain &&
      driver !== undefined &&
      network.faninCount(driver) <= rules.shape.g &&
      timing.slack(driver, root) >= 0
    ) {
      timing.unchain(driver);
      broken.add(chain);
      unfilled -= relief;
    }
    timing.update(root);
  }
  return blocks.flatMap((block) =>
    broken.has(block)
      ? Object.values(block.luts).map((F) => withRegisters(rules, { luts: { F }, registers: [] }))
      : block,
  );
}
