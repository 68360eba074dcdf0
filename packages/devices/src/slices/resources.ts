import type { Block } from '@riffler/core';
import type { Design } from '@riffler/netlist';
import { resourcesOf } from '../boxes.ts';
import { type SliceRules, slotsAt } from './rules.ts';

/**
 * What a packed design takes of a part: the `LUTs` and `flip-flops` of its slices, and what its other boxes take as
 * `resourcesOf` counts it. A site that only passes a net on to a multiplexer or a carry is a LUT too.
 */
export function sliceResources(
  design: Design,
  blocks: readonly Block[],
  { sites }: SliceRules,
  takes: Parameters<typeof resourcesOf>[1],
): Record<string, number> {
  const inSlices = new Set(blocks.flatMap(({ boxes = [] }) => boxes));
  const others = design.boxes.filter((_, index) => !inSlices.has(index));
  const used: Record<string, number> = { LUTs: 0, 'flip-flops': 0, ...resourcesOf(others, takes) };
  for (const { luts, boxes, registers } of blocks) {
    used['flip-flops'] += registers.length;
    for (let site = 0; site < sites; site++) {
      if (boxes || slotsAt(site).lut in luts || slotsAt(site & ~1).multiplexer in luts) used.LUTs++;
    }
  }
  return used;
}
