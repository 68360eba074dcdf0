import {
  attachRegisters,
  BlockTiming,
  mergeByMatching,
  offerSharingPairs,
  type PackingNets,
  type PairOffer,
  type PartialBlock,
  placeRegisters,
} from 'riffler/blocks';
import type { Context } from 'riffler/core';
import type { Design } from 'riffler/netlist';
import { fits, pinsOf } from './clb.ts';
import { LOGIC_PINS, TABLE_INPUTS } from './device.ts';
import { formBlocks } from './fgm.ts';

/** Up to this many LUTs to pair, the compatibility graph is complete. */
const MOST_EXACT = 2000;
const BOUNDED_REACH = 6;
/** Weights are whole numbers, in units of one over this. */
const SCALE = 64;

export interface Preferences {
  readonly minSharedInputs: number;
  readonly fgm: boolean;
  readonly alpha: number;
  readonly prefer: 'routability' | 'delay';
  readonly progress?: Context['progress'];
}

export function pack(design: Design, preferences: Preferences, mostExact: number = MOST_EXACT): Design {
  const { minSharedInputs, fgm, alpha, prefer, progress } = preferences;
  const { nets, formed } = formBlocks(design, fgm);
  const legal = (block: PartialBlock): boolean => fits(nets, block);
  const taken = new Set(formed.flatMap(({ registers }) => registers));
  const lone = nets
    .startingBlocks(
      formed.map(({ luts }) => luts),
      'F',
    )
    .slice(formed.length);
  // A register whose LUT is read elsewhere too needs an output of its own, so it waits for a CLB with one to spare.
  const started = [...formed, ...lone].map((block) => {
    const hidden = Object.values(block.luts).filter((lut) => nets.feedsOnlyRegisters(lut));
    return attachRegisters(
      block,
      hidden.flatMap((lut) => nets.registersFedBy(lut)).filter((register) => !taken.has(register)),
      legal,
    );
  });
  const { nodeCount, inputCount } = nets.network;
  const groups = formed.map(({ luts: { F, G, M } }) => ({ F, G, H: M }));
  const timing = prefer === 'delay' ? new BlockTiming(nets.network, groups) : undefined;
  const paired = mergeByMatching(
    started,
    {
      candidates(blocks, offer): void {
        offerPairs(nets, blocks, minSharedInputs, mostExact, offer);
        if (timing) offerConnected(nets, blocks, offer);
      },
      sides(blocks): [number[], number[]] | undefined {
        const halves = halvesAmong(nets, blocks);
        return halves.length > mostExact ? [halves, halves] : undefined;
      },
      merge(first, second): PartialBlock | undefined {
        if (sharedInputs(nets, first, second) < minSharedInputs) return undefined;
        const block = {
          luts: { F: first.luts.F, G: second.luts.F },
          registers: [...first.registers, ...second.registers],
        };
        return legal(block) ? block : undefined;
      },
      preference: (first, second) =>
        SCALE * (sharedInputs(nets, first, second) + (timing ? urgency(nets, timing, first.luts.F, second.luts.F) : 0)),
      nominal: alpha === 1 ? undefined : Math.min(2 ** 30, Math.round(SCALE * alpha * (nodeCount - inputCount))),
    },
    progress,
  );
  return nets.packed(placeRegisters(nets, paired, legal), 'clb');
}

function sharedInputs(nets: PackingNets, first: PartialBlock, second: PartialBlock): number {
  let shared = 0;
  for (let index = nets.network.faninCount(first.luts.F) - 1; index >= 0; index--) {
    if (nets.reads(second.luts.F, nets.network.fanin(first.luts.F, index))) shared++;
  }
  return shared;
}

/** The delay preference, which outweighs any shared inputs: one LUT feeds the other, with less than two levels of slack. */
function urgency(nets: PackingNets, timing: BlockTiming, first: number, second: number): number {
  const [driver, reader] = first < second ? [first, second] : [second, first];
  return nets.reads(reader, driver) ? (TABLE_INPUTS + 1) * Math.max(0, 2 - timing.slack(driver, reader)) : 0;
}

/** The positions of the blocks that have room for a second LUT, with those of one register class side by side. */
function halvesAmong(nets: PackingNets, blocks: readonly PartialBlock[]): number[] {
  return [...blocks.keys()]
    .filter((at) => blocks[at].luts.G === undefined && nets.network.faninCount(blocks[at].luts.F) <= TABLE_INPUTS)
    .sort((a, b) => nets.classOf(blocks[a]) - nets.classOf(blocks[b]));
}

function offerConnected(nets: PackingNets, blocks: readonly PartialBlock[], offer: PairOffer): void {
  const homes = new Map(halvesAmong(nets, blocks).map((at) => [blocks[at].luts.F, at]));
  for (const [lut, at] of homes) for (const fanin of nets.network.fanins(lut)) offer(at, homes.get(fanin) ?? at);
}

function offerPairs(
  nets: PackingNets,
  blocks: readonly PartialBlock[],
  minShared: number,
  mostExact: number,
  offer: PairOffer,
): void {
  const lone = halvesAmong(nets, blocks);
  const reach = lone.length <= mostExact ? Infinity : BOUNDED_REACH;
  const pins = new Map(lone.map((at) => [at, pinsOf(nets, blocks[at].luts.F, blocks[at])]));
  offerSharingPairs(pins, { lutInputs: TABLE_INPUTS, pins: LOGIC_PINS, minShared, reach }, offer);
  // A LUT that reads its partner's register needs a pin less.
  const holders = new Map(
    lone.flatMap((at) => blocks[at].registers.map((index) => [nets.registers[index].output, at])),
  );
  for (const [at, own] of pins) for (const net of own) offer(at, holders.get(net) ?? at);
}
