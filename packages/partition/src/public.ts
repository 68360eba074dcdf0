// What `import ... from 'riffler/partition'` gives. Every name here is a promise to users.
export { Cutting, type Joint } from './cutting.ts';
export { inParts, Partition, type PartitionOptions } from './partition.ts';
