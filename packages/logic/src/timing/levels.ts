import { arrivalTimes, LutCosts, outputDelays, type Target } from '@riffler/core';
import type { Design, Port } from '@riffler/netlist';

/** The level at which each input of the logic settles, rounded up to a whole one. */
export function inputLevels(design: Design): number[] {
  const levels = new Array<number>(design.logic.inputCount).fill(0);
  const times = arrivalTimes.get(design);
  for (const { name, signal } of design.inputs) levels[signal] = Math.max(0, Math.ceil(times?.get(name) ?? 0));
  return levels;
}

/** When each input of the logic settles, in AIG levels: one LUT is worth a balanced tree over its inputs. */
export function aigInputLevels(design: Design, target: Target): Int32Array {
  return inAigLevels(design.logic.inputCount, design.inputs, arrivalTimes.get(design), target);
}

/** How long the paths go on behind each output of the logic, in AIG levels. */
export function aigOutputLevels(design: Design, target: Target): Int32Array {
  return inAigLevels(design.logic.outputs.length, design.outputs, outputDelays.get(design), target);
}

function inAigLevels(
  count: number,
  ports: readonly Port[],
  times: ReadonlyMap<string, number> | undefined,
  target: Target,
): Int32Array {
  const levels = new Int32Array(count);
  const perLut = Math.log2(new LutCosts(target).plainSize);
  for (const { name, signal } of times ? ports : []) {
    levels[signal] = Math.max(0, Math.round((times?.get(name) ?? 0) * perLut));
  }
  return levels;
}

/** The largest label among `nodes`, or 0 if there are none. */
export function highestLabel(nodes: readonly number[], labels: ArrayLike<number>): number {
  let height = 0;
  for (const node of nodes) height = Math.max(height, labels[node]);
  return height;
}
