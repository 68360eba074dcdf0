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
export { SliceInspector } from './slice-inspector.ts';
export { packSlices } from './slices/pack.ts';
export { sliceResources } from './slices/resources.ts';
export type { Carry, SliceRules } from './slices/rules.ts';
export { type SliceCells, type SliceLut, writeSlices } from './slices/write.ts';
