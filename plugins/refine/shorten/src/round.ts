import type { EditableNetwork, Schedule } from 'riffler/logic';
import type { Network } from 'riffler/netlist';
import { build, type Selection, select } from './selection.ts';
import { Shortcuts } from './shortcuts.ts';

export interface Terms {
  readonly price: number;
  readonly leaves: number;
  /** The inputs of the LUTs that a shortcut is made of. */
  readonly plainSize: number;
  /** The levels from each output to the end of its path. */
  readonly outputDelays: ArrayLike<number>;
  depthBound(optimum: number): number;
}

/** How many depths between the least and the present one a round weighs. */
const GOALS = 12;
/** A round takes off at most about half the depth, so nodes with more slack than that need no shortcut. */
const REACH = 0.5;

/** A shallower network, if shortcuts give one at an acceptable price. `schedule` must leave `network` no slack. */
export function shorter(
  network: EditableNetwork,
  schedule: Schedule,
  { price, leaves, plainSize, outputDelays, depthBound }: Terms,
): Network | undefined {
  const outputs = network.outputNodes();
  const latest = (times: Float64Array): number =>
    outputs.reduce((time, node, output) => Math.max(time, times[node] + outputDelays[output]), 0);
  const depth = latest(network.arrival);
  if (depthBound(0) >= depth) return undefined;
  const order = network.order();
  const shortcuts = new Shortcuts(network, order, leaves, REACH * depth, plainSize);
  const least = depthBound(latest(shortcuts.labels));

  let best: Selection | undefined;
  const costOf = (luts: number, levels: number): number => Math.log(luts) + price * Math.log(levels);
  let bestCost = costOf(network.lutCount, depth);
  for (let goal = least; goal < depth; goal += Math.ceil((depth - least) / GOALS)) {
    const selection = select(
      network,
      order,
      shortcuts,
      Array.from(schedule.deadlines, (time, output) => Math.min(time, goal - outputDelays[output])),
    );
    const cost = costOf(selection.lutCount, goal);
    if (cost >= bestCost) continue;
    best = selection;
    bestCost = cost;
  }
  return best && build(network, best);
}
