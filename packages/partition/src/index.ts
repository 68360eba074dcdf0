export { Cutting, type Joint, joints } from './cutting.ts';
export { inParts, Partition, type PartitionOptions } from './partition.ts';
