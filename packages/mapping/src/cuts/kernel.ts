import { DesignError, instantiateKernel } from '@riffler/netlist';
import { KERNEL_BINARY } from './kernel-binary.js';

export type Column =
  | 'left'
  | 'right'
  | 'choices'
  | 'outputs'
  | 'outputRequired'
  | 'order'
  | 'arcStart'
  | 'arcOutput'
  | 'arcDelay'
  | 'inputArrival'
  | 'arrival'
  | 'leaves'
  | 'sizes';

/** What `kernel/index.ts` exports. Each column is the address of its first entry. */
export interface Kernel extends Record<Column, WebAssembly.Global> {
  readonly memory: WebAssembly.Memory;
  allocateGraph(
    nodes: number,
    inputs: number,
    outputs: number,
    arcs: number,
    hasChoices: boolean,
    lutSize: number,
    lutDelay: number,
  ): void;
  setLutArea(size: number, area: number): void;
  setPinDelay(size: number, rank: number, ticks: number): void;
  prepare(cutLimit: number): number;
  allocateFrontier(bytes: number): void;
  setCutLimit(limit: number): void;
  setWeights(list: boolean, depth: number, size: number, area: number): void;
  visit(from: number, to: number, expand: boolean): void;
  requireOutputs(trust: number): void;
}

const TOO_LARGE = "the design needs more than the mapper's 4 GB; use a smaller K, or fewer cuts per node";

export function tooLarge(): DesignError {
  return new DesignError(TOO_LARGE);
}

export function createKernel(): Kernel {
  return instantiateKernel(KERNEL_BINARY, TOO_LARGE);
}
