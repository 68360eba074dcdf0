import { fitPart } from 'riffler/blocks';
import type { Block, Utilisation } from 'riffler/core';
import { resourcesOf } from 'riffler/devices';
import { type Design, DesignError } from 'riffler/netlist';

/** The figures are nextpnr's. It gives a part all that is on its die, so an HX4K has the cells of an HX8K. */
export interface Part {
  readonly series: 'hx' | 'lp' | 'ultra';
  readonly resources: Readonly<Record<'logic cells' | 'block RAMs' | 'DSP blocks' | 'SPRAMs' | 'PLLs', number>>;
  /** The user's pins in each package. */
  readonly packages: Readonly<Record<string, number>>;
}

function die(cells: number, rams: number, dsps: number, sprams: number, plls: number): Part['resources'] {
  return { 'logic cells': cells, 'block RAMs': rams, 'DSP blocks': dsps, SPRAMs: sprams, PLLs: plls };
}

const DIE_1K = {
  resources: die(1280, 16, 0, 0, 1),
  packages: {
    swg16tr: 10,
    cm36: 25,
    cm49: 35,
    cb81: 62,
    cm81: 63,
    qn84: 67,
    vq100: 72,
    cb121: 92,
    cm121: 95,
    cb132: 95,
    tq144: 96,
  },
};
const DIE_8K = die(7680, 32, 0, 0, 2);
const PACKAGES_4K = { cm81: 63, bg121: 93, cm121: 93, cb132: 95, tq144: 107, cm225: 167 };
const PACKAGES_8K = { cm81: 63, bg121: 93, cm121: 93, cb132: 95, cm225: 178, ct256: 206 };
const ULTRA: Part = { series: 'ultra', resources: die(3520, 20, 4, 0, 1), packages: { sg48: 39 } };
const ULTRA_PLUS: Part = { series: 'ultra', resources: die(5280, 30, 8, 4, 1), packages: { uwg30: 21, sg48: 39 } };

/** From small to large. Of the parts on one die, that which is sold with all of it comes first. */
export const PARTS: Readonly<Record<string, Part>> = {
  lp384: { series: 'lp', resources: die(384, 0, 0, 0, 0), packages: { qn32: 21, cm36: 25, cm49: 37 } },
  hx1k: { series: 'hx', ...DIE_1K },
  lp1k: { series: 'lp', ...DIE_1K },
  u4k: ULTRA,
  u2k: ULTRA,
  u1k: ULTRA,
  up5k: ULTRA_PLUS,
  up3k: ULTRA_PLUS,
  hx8k: { series: 'hx', resources: DIE_8K, packages: PACKAGES_8K },
  hx4k: { series: 'hx', resources: DIE_8K, packages: PACKAGES_4K },
  lp4k: { series: 'lp', resources: DIE_8K, packages: PACKAGES_4K },
  lp8k: { series: 'lp', resources: DIE_8K, packages: PACKAGES_8K },
};

const eachOf = (...models: string[]): Record<string, number> => Object.fromEntries(models.map((model) => [model, 1]));

const TAKES = {
  'block RAMs': eachOf(...['', 'NR', 'NW', 'NRNW'].map((edges) => `SB_RAM40_4K${edges}`)),
  'DSP blocks': eachOf('SB_MAC16'),
  SPRAMs: eachOf('SB_SPRAM256KA'),
  PLLs: eachOf(...['CORE', 'PAD', '2_PAD', '2F_CORE', '2F_PAD'].map((kind) => `SB_PLL40_${kind}`)),
};

/** What a packed design takes of each resource that the part has, and of the package's pins. */
export function fit(design: Design, blocks: readonly Block[], part?: string, housing?: string): Utilisation[] {
  if (part === undefined) return [];
  const table = Object.fromEntries(Object.entries(PARTS).map(([name, { resources }]) => [name, resources]));
  const used = { 'logic cells': blocks.length, ...resourcesOf(design.boxes, TAKES) };
  const rows = fitPart(table, part, used).filter(({ available }) => available > 0);
  if (housing === undefined) return rows;
  const { packages } = PARTS[part];
  const pins = design.inputs.length + design.outputs.filter(({ bidirectional }) => !bidirectional).length;
  if (pins <= packages[housing]) return [...rows, { resource: 'pins', used: pins, available: packages[housing] }];
  const larger = Object.keys(packages).find((name) => packages[name] >= pins);
  const advice = larger ? `the smallest package that holds it is the ${larger}` : `no package of the ${part} holds it`;
  throw new DesignError(`the design has ${pins} pins, and the ${housing} package has ${packages[housing]}; ${advice}`);
}
