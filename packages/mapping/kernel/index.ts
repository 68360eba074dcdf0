// The priority-cut kernel, in AssemblyScript. `src/cuts/priority-cuts.ts` drives it, with one instance per mapping.
import { allocateExactArea } from './exact-area';
import { expandNode } from './expand';
import { planFrontier } from './frontier';
import { isAnd, nodeCount, order } from './graph';
import { mapNode } from './map-node';
import { setCutLimit } from './ranking';
import { allocateSlots } from './slots';
import { expectFanouts, timeInput } from './timing';

export { allocateFrontier } from './frontier';
export {
  allocateGraph,
  arcDelay,
  arcOutput,
  arcStart,
  arrival,
  choices,
  inputArrival,
  leaves,
  left,
  order,
  outputRequired,
  outputs,
  right,
  sizes,
} from './graph';
export { setLutArea, setPinDelay } from './library';
export { setWeights } from './map-node';
export { setCutLimit } from './ranking';
export { requireOutputs } from './timing';

/** To be called once the graph is filled. Returns the bytes to give to `allocateFrontier`. */
export function prepare(cutLimit: i32): f64 {
  setCutLimit(cutLimit);
  allocateSlots(nodeCount);
  allocateExactArea(nodeCount);
  expectFanouts();
  return planFrontier(cutLimit);
}

/** Maps, or with `expand` expands, the nodes `order[from .. to)`. */
export function visit(from: i32, to: i32, expand: bool): void {
  for (let at = from; at < to; at++) {
    const node = order[at];
    if (!isAnd(node)) timeInput(node);
    else if (expand) expandNode(node);
    else mapNode(node);
  }
}
