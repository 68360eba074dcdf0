// What `import ... from 'riffler/algorithms'` gives. Every name here is a promise to users.

export { type BlockMatch, BlockMatcher, type BlockShape, type MatchedSlot } from '@riffler/blocks';
export { WorkLimit } from '@riffler/core';
export { NetNames } from '@riffler/formats';
export {
  type BoxPaths,
  type ColumnClasses,
  columnClasses,
  type Decomposition,
  decomposeDisjoint,
  decomposeNonDisjoint,
  inputLevels,
  type Stimulus,
  type Subfunction,
  subjectOf,
  switchingActivities,
  Timing,
} from '@riffler/logic';
export {
  applyCover,
  BottomUpCuts,
  ConeFlow,
  ConeFunction,
  Cover,
  type CutEnumerator,
  CutList,
  type CutPass,
  FactorCuts,
  type Factorization,
  FlowLabels,
  type MergeRules,
  Mffcs,
  PriorityCuts,
  TopDownCuts,
} from '@riffler/mapping';
export type { NameRules } from '@riffler/netlist';
export { legalizeRegisters } from '@riffler/sequential';
export { BddManager, type MatchingGraph, maximumWeightMatching, type SatResult, SatSolver } from '@riffler/solvers';
