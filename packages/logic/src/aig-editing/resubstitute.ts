import type { Aig } from '@riffler/netlist';
import { createKernel } from './kernel.ts';
import { type LevelRules, sweepInKernel } from './sweep.ts';

export interface ResubstituteOptions extends LevelRules {
  /** The most leaves of a window. */
  readonly leaves: number;
  /** The most ANDs that one replacement may add. */
  readonly gates: number;
  readonly zeroGain: boolean;
}

/** Re-expresses each node over other nodes nearby, where that frees more nodes than it adds. */
export function resubstituteAig(aig: Aig, options: ResubstituteOptions): Aig {
  const kernel = createKernel();
  kernel.startResubstitution(options.leaves, options.gates, options.zeroGain);
  return sweepInKernel(kernel, aig, options, kernel.resubstitute);
}
