import { type PluginUse, type Sequence, z } from 'riffler/core';
import type { Random } from 'riffler/netlist';

const pluginUse = z.union([z.string(), z.tuple([z.string(), z.record(z.string(), z.unknown())])]);

/** A short flow, written like a candidate of a config. */
export const moveSchema = z
  .strictObject({
    name: z.string().optional(),
    optimize: z.array(pluginUse).default([]),
    decompose: pluginUse.optional(),
    map: pluginUse.optional(),
    refine: z.array(pluginUse).default([]),
  })
  .refine(({ optimize, decompose, map }) => map !== undefined || (optimize.length === 0 && decompose === undefined), {
    message: 'a move that optimizes or decomposes needs a map, to end with LUTs',
  });

export type Move = z.output<typeof moveSchema>;

/** The plugins of a move. Each option `seed: 'random'` becomes a number. */
export function sequenceOf({ optimize, decompose, map, refine }: Move, random: Random): Sequence {
  const seeded = (use: z.output<typeof pluginUse>): PluginUse =>
    typeof use !== 'string' && use[1].seed === 'random' ? [use[0], { ...use[1], seed: random.below(2 ** 30) }] : use;
  const stages = [
    ['optimize', optimize],
    ['decompose', [decompose]],
    ['map', [map]],
    ['refine', refine],
  ] as const;
  return stages.flatMap(([stage, uses]) =>
    uses.flatMap((use) => (use === undefined ? [] : [[stage, seeded(use)] as const])),
  );
}

export function nameOf({ name, optimize, decompose, map, refine }: Move): string {
  const uses = [...optimize, decompose, map, ...refine].filter((use) => use !== undefined);
  return name ?? uses.map((use) => (typeof use === 'string' ? use : use[0])).join(' + ');
}

/** How one move has fared. */
export interface MoveRecord {
  runs: number;
  /** The part of the cost that it has saved in all, and a fading mean of that for one run. */
  earned: number;
  merit: number;
}

/** The share of the draws that takes no heed of merit, since a move may pay again once others have changed the network. */
const EXPLORATION = 0.4;
const FADING = 0.25;

/** A move that has not run yet, or else one drawn by its merit. */
export function drawMove(records: readonly MoveRecord[], random: Random): number {
  const untried = records.findIndex(({ runs }) => runs === 0);
  if (untried >= 0) return untried;
  const total = records.reduce((sum, { merit }) => sum + merit, 0);
  if (total === 0 || random.fraction() < EXPLORATION) return random.below(records.length);
  let left = total * random.fraction();
  for (const [move, { merit }] of records.entries()) {
    left -= merit;
    if (left < 0) return move;
  }
  return records.length - 1;
}

export function credit(record: MoveRecord, saving: number): void {
  record.merit += FADING * (Math.max(0, saving) - record.merit);
}
