// What `import ... from 'riffler/mapping'` gives. Every name here is a promise to users.
export { applyCover } from './cover/apply-cover.ts';
export { ConeFunction } from './cover/cone-function.ts';
export { Cover } from './cover/cover.ts';
export { coverFromOutputs, selectCuts } from './covering/selection.ts';
export { substituteCuts } from './covering/substitution/substitute.ts';
export { BottomUpCuts, type MergeRules } from './cuts/bottom-up.ts';
export { CutCone } from './cuts/cut-cone.ts';
export { CutList } from './cuts/cut-list.ts';
export { type CutEnumerator, firstGateOf, storeCuts } from './cuts/enumerator.ts';
export { FactorCuts, type Factorization } from './cuts/factor-cuts.ts';
export { Mffcs } from './cuts/mffc.ts';
export { type CutPass, PriorityCuts } from './cuts/priority-cuts.ts';
export { RankedCuts } from './cuts/ranked-cuts.ts';
export { TopDownCuts } from './cuts/top-down.ts';
export { ConeFlow } from './max-flow/cone-flow.ts';
export { FlowLabels } from './max-flow/labelling.ts';
