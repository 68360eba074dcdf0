import { controlDelay } from '@riffler/core';
import { withBoxDelays } from '@riffler/devices';
import type { BoxModel, Design } from '@riffler/netlist';

/**
 * In LUT levels. On an HX part a LUT and the route to it take about 1.3 ns, a link of a carry chain 0.15 ns, the way
 * from a carry to its sum 0.6 ns, and the way to an enable or a reset 1.6 ns. Block RAM answers 1.6 ns later than a
 * flip-flop.
 */
const LEVELS = { intoChain: 0.85, link: 0.12, carryToSum: 0.45, ramRead: 1.2, control: 1.2 };

function delaysOf({ name, inputs, outputs }: BoxModel): BoxModel['delays'] {
  const paths = (to: string, levels: Record<string, number>): BoxModel['delays'] =>
    Object.entries(levels).map(([from, delay]) => ({ from, to, levels: delay }));
  if (name === 'SB_CARRY') return paths('CO', { I0: LEVELS.intoChain, I1: LEVELS.intoChain, CI: LEVELS.link });
  if (name === 'SB_LUT4') return paths('O', { I0: 1, I1: 1, I2: 1, I3: LEVELS.carryToSum });
  if (!name.startsWith('SB_RAM40_4K')) return undefined;
  const from = inputs.includes('RCLKN') ? 'RCLKN' : 'RCLK';
  return outputs.map((to) => ({ from, to, levels: LEVELS.ramRead }));
}

/** The design with the delays of its registers' controls and its primitives, for the mapper. */
export function withDelays(design: Design): Design {
  return controlDelay.set(withBoxDelays(design, delaysOf), LEVELS.control);
}
