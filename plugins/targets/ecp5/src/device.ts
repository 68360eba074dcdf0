import type { PartTable } from 'riffler/blocks';
import type { RegisterRules } from 'riffler/core';
import type { SliceRules } from 'riffler/devices';
import type { BoxModel } from 'riffler/netlist';
import { carryOf } from './carry.ts';

export const REGISTERS: RegisterRules = {
  latches: false,
  enable: true,
  asynchronous: ['set', 'reset'],
  synchronous: true,
  overridesEnable: true,
  activeLow: true,
  initial: 'control',
};

/**
 * A level is a LUT and the route to it, about 600 ps in Yosys's model. A multiplexer takes 100 to 150 ps from a side,
 * and 450 ps with the route to its select.
 */
export const SLICE: SliceRules = {
  lutSize: 4,
  sites: 2,
  slicesPerTile: 4,
  multiplexerLevels: 3,
  depthWeight: 1,
  delays: { side: 0.25, select: 0.75, carryLut: 0 },
  carryOf,
};

/** From one slice of a carry chain to the next takes 43 ps. Every other path through a primitive passes a LUT. */
export function delaysOf({ name, inputs, outputs }: BoxModel): BoxModel['delays'] {
  const paths = (from: RegExp, to: RegExp, levels: number): NonNullable<BoxModel['delays']> =>
    inputs
      .filter((pin) => from.test(pin))
      .flatMap((start) => outputs.filter((pin) => to.test(pin)).map((end) => ({ from: start, to: end, levels })));
  if (name === 'TRELLIS_DPR16X4') return paths(/^RAD/, /^DO/, 1);
  if (name !== 'CCU2C') return undefined;
  return [
    ...paths(/0$/, /./, 1),
    ...paths(/1$/, /S1|COUT/, 1),
    ...paths(/CIN/, /^S/, 0.95),
    ...paths(/CIN/, /COUT/, 0.07),
  ];
}

/** The LUT sites, block RAMs and multipliers of each size, from Lattice's data sheet. */
const SIZES = [
  [12, 12144, 32, 28],
  [25, 24288, 56, 28],
  [45, 43848, 108, 72],
  [85, 83640, 208, 156],
];

export const PARTS: PartTable = Object.fromEntries(
  SIZES.flatMap(([size, sites, blockRams, multipliers]) =>
    (size === 12 ? ['LFE5U'] : ['LFE5U', 'LFE5UM', 'LFE5UM5G']).map((family) => [
      `${family}-${size}F`,
      { LUTs: sites, 'flip-flops': sites, 'distributed RAMs': sites / 8, 'block RAMs': blockRams, multipliers },
    ]),
  ),
);

/** What the boxes outside the slices take. A distributed RAM has four LUTs, and blocks two more for its write port. */
export const HARD_BLOCKS: Readonly<Record<string, Readonly<Record<string, number>>>> = {
  LUTs: { TRELLIS_DPR16X4: 6, LUT4: 1, CCU2C: 2 },
  'flip-flops': { TRELLIS_FF: 1 },
  'distributed RAMs': { TRELLIS_DPR16X4: 1 },
  'block RAMs': { DP16KD: 1, PDPW16KD: 1 },
  multipliers: { MULT18X18D: 1 },
};
