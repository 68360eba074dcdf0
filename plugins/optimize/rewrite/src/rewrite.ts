import { type EditorKernel, type LevelRules, sweepInKernel } from 'riffler/logic';
import { type Aig, instantiateKernel } from 'riffler/netlist';
import { KERNEL_BINARY } from './kernel-binary.js';
import { Library } from './library.ts';

export interface RewriteOptions extends LevelRules {
  readonly cuts: number;
  readonly zeroGain: boolean;
}

/** What `kernel/index.ts` exports. */
interface Kernel extends EditorKernel {
  readonly circuits: WebAssembly.Global;
  allocateCircuits(bytes: number): void;
  startRewriting(cuts: number, zeroGain: boolean): void;
  rewrite(end: number): void;
}

/** It only remembers answers, so all runs share it. */
let shared: Library | undefined;

/** Replaces cones of up to four leaves by circuits from the library, where that saves nodes. */
export function rewrite(aig: Aig, options: RewriteOptions): Aig {
  shared ??= new Library();
  const library = shared;
  const lookUp = (table: number): number => library.matchOf(table);
  const kernel = instantiateKernel<Kernel>(KERNEL_BINARY, undefined, { library: { lookUp } });
  kernel.allocateCircuits(library.bytes.length);
  new Uint8Array(kernel.memory.buffer, kernel.circuits.value >>> 0).set(library.bytes);
  kernel.startRewriting(options.cuts, options.zeroGain);
  return sweepInKernel(kernel, aig, options, kernel.rewrite);
}
