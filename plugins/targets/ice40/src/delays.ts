import { controlDelay } from 'riffler/core';
import { withBoxDelays } from 'riffler/devices';
import type { BoxModel, Design } from 'riffler/netlist';
import type { Part } from './parts.ts';

type Levels = Readonly<Record<'intoChain' | 'link' | 'carryToSum' | 'ramRead' | 'spramRead' | 'control', number>>;

/**
 * In LUT levels. On an HX part a LUT and the route to it take about 1.3 ns, a link of a carry chain 0.15 ns, the way
 * from a carry to its sum 0.6 ns, and the way to an enable or a reset 1.6 ns. Block RAM answers 1.6 ns later than a
 * flip-flop. An LP part is slower by one factor throughout.
 */
const HX: Levels = { intoChain: 0.85, link: 0.12, carryToSum: 0.45, ramRead: 1.2, spramRead: 0, control: 1.2 };

/** Here a level takes about 3.2 ns and a link 0.35 ns. The memories are nearly as fast as a flip-flop, but further away. */
const ULTRA: Levels = { intoChain: 0.8, link: 0.11, carryToSum: 0.48, ramRead: 0.2, spramRead: 0.7, control: 1.2 };

function delaysOf({ name, inputs, outputs }: BoxModel, levels: Levels): BoxModel['delays'] {
  const paths = (to: string, delays: Record<string, number>): BoxModel['delays'] =>
    Object.entries(delays).map(([from, delay]) => ({ from, to, levels: delay }));
  if (name === 'SB_CARRY') return paths('CO', { I0: levels.intoChain, I1: levels.intoChain, CI: levels.link });
  if (name === 'SB_LUT4') return paths('O', { I0: 1, I1: 1, I2: 1, I3: levels.carryToSum });
  if (name === 'SB_SPRAM256KA') return outputs.map((to) => ({ from: 'CLOCK', to, levels: levels.spramRead }));
  if (!name.startsWith('SB_RAM40_4K')) return undefined;
  const from = inputs.includes('RCLKN') ? 'RCLKN' : 'RCLK';
  return outputs.map((to) => ({ from, to, levels: levels.ramRead }));
}

/** The design with the delays of its registers' controls and its primitives, for the mapper. */
export function withDelays(design: Design, part: Part | undefined): Design {
  const levels = part?.series === 'ultra' ? ULTRA : HX;
  const timed = withBoxDelays(design, (model) => delaysOf(model, levels));
  return controlDelay.set(timed, levels.control);
}
