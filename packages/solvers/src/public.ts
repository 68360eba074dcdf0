// What `import ... from 'riffler/solvers'` gives. Every name here is a promise to users.
export { BddManager } from './bdd/manager.ts';
export { type Bin, type BinRules, packBins } from './general/bin-packing.ts';
export { bitsFor, membersOf, subsetsOfSize } from './general/bit-sets.ts';
export { Closure } from './general/closure.ts';
export { Heap } from './general/heap.ts';
export { appendTo } from './general/lists.ts';
export type { MatchingGraph } from './graph-matching/graph.ts';
export { maximumWeightMatching } from './graph-matching/matching.ts';
export { type SatResult, SatSolver } from './sat/solver.ts';
