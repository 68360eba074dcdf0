// What `AigEditor` asks of a kernel. A pass with a kernel of its own exports all of this again.
export { allocateGraph, and, capacity, find, left, levels, references, required, right, shiftCone } from './graph';
export {
  allocateOutputs,
  beginTurn,
  endTurn,
  order,
  outputLevels,
  outputs,
  resolve,
  settledCount,
  start,
} from './turns';
