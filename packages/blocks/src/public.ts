// What `import ... from 'riffler/blocks'` gives. Every name here is a promise to users.
export { BlockFitter } from './mapping/capacity.ts';
export { blockRecoveryOption, coverWithBlocks } from './mapping/covering.ts';
export { type BlockCut, BlockLabels } from './mapping/labels.ts';
export type { BlockMatch, BlockShape, MatchedSlot } from './matching/block.ts';
export { BlockMatcher } from './matching/matcher.ts';
export { fitsWiring, type TreeWiring } from './matching/wiring.ts';
export { type BlockWiring, blockFaults, blockWirings } from './packing/block-wiring.ts';
export { packChainedBlocks } from './packing/chained/pack.ts';
export type { ChainedBlock } from './packing/chained/rules.ts';
export { BlockTiming } from './packing/chained/timing.ts';
export { type ClusterDemand, growClusters } from './packing/clusters.ts';
export { mergeByMatching } from './packing/merging.ts';
export { multiplexerOf } from './packing/multiplexer.ts';
export { PackingNets, type PartialBlock } from './packing/nets.ts';
export { offerSharingPairs, type PairOffer } from './packing/pair-offers.ts';
export { fitPart, type PartTable, partOption } from './packing/parts.ts';
export { attachRegisters, placeRegisters } from './packing/register-placement.ts';
export { type BlockReplacement, lutsToPack, replaceLuts } from './packing/replace-luts.ts';
