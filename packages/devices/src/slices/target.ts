import { fitPart, type PartTable } from '@riffler/blocks';
import { type Plugin, type RegisterRules, type Target, z } from '@riffler/core';
import type { BoxModel } from '@riffler/netlist';
import { withBoxDelays } from '../boxes.ts';
import { legalizeControls } from '../registers.ts';
import { packSlices } from './pack.ts';
import { sliceResources } from './resources.ts';
import { type SliceRules, slotsAt } from './rules.ts';

/** A family of FPGAs whose logic is in slices. */
export interface SliceFamily
  extends Pick<Target, 'name' | 'lutLibrary' | 'elaboration' | 'instantiate' | 'behaviourOf' | 'check'> {
  /** How a message names it, such as "the ECP5". */
  readonly title: string;
  readonly slice: SliceRules;
  readonly registers: RegisterRules;
  readonly parts: PartTable;
  /** For each resource of a part, how much of it one box of each model takes. */
  readonly hardBlocks: Parameters<typeof sliceResources>[3];
  /** The paths through a primitive, in LUT levels. */
  delaysOf(model: BoxModel): BoxModel['delays'];
}

/** The values of `sliceOptions`, and the part. */
export interface SliceOptions {
  readonly k: number;
  readonly part?: string;
  readonly multiplexers: number;
  readonly depthWeight: number;
  readonly enableSharing: number;
  readonly resetSharing: number;
}

/** The options that every family with slices has. `enableSharing` is the default of that option. */
export function sliceOptions(
  { lutSize, multiplexerLevels, depthWeight }: SliceRules,
  enableSharing: number,
): Record<Exclude<keyof SliceOptions, 'part'>, z.ZodDefault<z.ZodNumber>> {
  const count = z.int().min(1);
  return {
    k: z.int().min(3).max(lutSize).default(lutSize).describe('Inputs of a LUT'),
    multiplexers: z
      .int()
      .min(0)
      .max(multiplexerLevels)
      .default(multiplexerLevels)
      .describe('Levels of wide multiplexers above the LUTs'),
    depthWeight: z
      .number()
      .min(0)
      .default(depthWeight)
      .describe('Percent of sites to spend on multiplexers for 1% less depth'),
    enableSharing: count.default(enableSharing).describe('An enable that fewer registers have becomes logic'),
    resetSharing: count.default(4).describe('A synchronous set or reset that fewer registers have becomes logic'),
  };
}

/** Makes a plugin the target for a family: it describes the device, makes its registers legal, and packs its slices. */
export function tapSliceTarget(
  hooks: Parameters<Plugin['apply']>[0],
  family: SliceFamily,
  options: SliceOptions,
): void {
  const { title, slice, parts, hardBlocks, delaysOf, ...target } = family;
  const { k, part, multiplexers, depthWeight, enableSharing, resetSharing } = options;
  // A tree that spans slices has a multiplexer at their last sites too.
  const multiplexerSites = 2 ** slice.multiplexerLevels > slice.sites ? slice.sites : slice.sites - 1;
  hooks.target.tap(target.name, () => ({
    ...target,
    lutSize: k,
    part,
    chainedSlots: Array.from({ length: multiplexerSites }, (_, site) => slotsAt(site).multiplexer),
    lutBits: slice.sites * 2 ** slice.lutSize,
    fit: (design, blocks) => fitPart(parts, part, sliceResources(design, blocks, slice, hardBlocks)),
  }));
  const sharing = { enable: enableSharing, reset: resetSharing };
  hooks.legalize.tap(target.name, (design) =>
    withBoxDelays(legalizeControls(design, target.registers, sharing, title), delaysOf),
  );
  hooks.pack.tap(target.name, (design, { depthBound, progress }) =>
    packSlices(design, { ...slice, lutSize: k, multiplexerLevels: multiplexers, depthWeight }, depthBound, progress),
  );
}
