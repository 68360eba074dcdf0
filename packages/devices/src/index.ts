export { chainElaboration } from './arithmetic.ts';
export { parameterOf, resourcesOf, tableParameter, withBoxDelays } from './boxes.ts';
export { type Cell, CellNetlist } from './cell-netlist.ts';
export { expandPrimitives } from './expand.ts';
export type { NetFunction } from './net-functions.ts';
export {
  functionOf,
  HIGH,
  isConstant,
  LOW,
  lutReaders,
  netOf,
  substitute,
  tableOver,
  variablesOf,
} from './net-functions.ts';
export { legalizeControls } from './registers.ts';
