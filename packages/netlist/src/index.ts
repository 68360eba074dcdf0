export { Aig, isComplemented, literalOf, nodeOf, not, translate } from './aig.ts';
export { Annotation } from './annotation.ts';
export { withRoom } from './columns.ts';
export { hashNetwork, toAig, toNetwork } from './convert.ts';
export type {
  Boundary,
  Box,
  BoxModel,
  Control,
  Design,
  ParameterType,
  Pin,
  Port,
  Properties,
  Register,
  SetReset,
} from './design.ts';
export { mapSignals, signalNames, withLogic } from './design.ts';
export { type BuilderSource, DesignBuilder } from './design-builder.ts';
export { DesignError, type Location, located, printable, RifflerError } from './errors.ts';
export { GateBuilder } from './gate-builder.ts';
export { IrredundantCubes } from './irredundant-cubes.ts';
export { fanoutCounts, type Logic, levelsOf, type Measures, measure, outputNodes } from './logic.ts';
export { type NameRules, Namespace } from './namespace.ts';
export { Network, type NodeFunction } from './network.ts';
export { Random } from './random.ts';
export { simulate, simulateNodes } from './simulate.ts';
export {
  intersects,
  type Machine,
  MOST_ROWS,
  machineOfTable,
  OPEN,
  type Row,
  rowsByState,
  type StateTable,
  stateMachine,
} from './state-table.ts';
export { SumOfProducts } from './sum-of-products.ts';
export { TruthTable } from './truth-table.ts';
export { countBits, swapVariables, variableWord, wordCount, wordsDependOn } from './words.ts';
