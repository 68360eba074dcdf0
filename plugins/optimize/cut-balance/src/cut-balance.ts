import { AndOperands, finishAigCopy, LevelledGates, startAigCopy } from 'riffler/logic';
import { type Aig, fanoutCounts, instantiateKernel, nodeOf, not, translate } from 'riffler/netlist';
import { KERNEL_BINARY } from './kernel-binary.js';

export interface CutBalanceOptions {
  readonly leaves: number;
  readonly cuts: number;
  readonly recover: boolean;
  readonly inputLevels: ArrayLike<number>;
  /** The levels that follow each output. Missing ones are 0. */
  readonly outputLevels?: ArrayLike<number>;
  readonly progress?: (done: number, total: number) => void;
}

type Column = 'left' | 'right' | 'outputs' | 'outputLevels' | 'fanouts' | 'levels' | 'sums';

/** What `kernel/index.ts` exports. Each column is the address of its first entry. */
interface Kernel extends Record<Column, WebAssembly.Global> {
  readonly memory: WebAssembly.Memory;
  allocateGraph(nodes: number, inputs: number, outputs: number): void;
  allocateCuts(leaves: number, cuts: number): void;
  enumerate(from: number, to: number): void;
  startSelection(): void;
  recover(exact: boolean): void;
  listSums(): number;
}

/** Whether each pass of area recovery counts exact area, or area flow. */
const RECOVERY: readonly boolean[] = [false, false, true];
/** The engine swaps in its optimised code only between calls, so the enumeration takes many. */
const NODES_PER_CALL = 256;

/** Covers the graph with cuts for the least depth, and rebuilds each as a balanced sum of products. */
export function cutBalance(
  aig: Aig,
  { leaves, cuts, recover, inputLevels, outputLevels = [], progress }: CutBalanceOptions,
): Aig {
  const { nodeCount, outputs } = aig;
  const kernel = instantiateKernel<Kernel>(KERNEL_BINARY);
  const column = (name: Column, length: number): Int32Array =>
    new Int32Array(kernel.memory.buffer, kernel[name].value >>> 0, length);
  kernel.allocateGraph(nodeCount, aig.inputCount, outputs.length);
  column('left', nodeCount).set(aig.left.subarray(0, nodeCount));
  column('right', nodeCount).set(aig.right.subarray(0, nodeCount));
  column('fanouts', nodeCount).set(fanoutCounts(aig));
  column('levels', nodeCount).set(inputLevels, 1);
  column('outputs', outputs.length).set(outputs);
  column('outputLevels', outputs.length).set(outputLevels);
  kernel.allocateCuts(leaves, cuts);
  for (let from = 1; from < nodeCount; from += NODES_PER_CALL) {
    progress?.(from, nodeCount);
    kernel.enumerate(from, Math.min(from + NODES_PER_CALL, nodeCount));
  }
  kernel.startSelection();
  for (const isExact of recover ? RECOVERY : []) kernel.recover(isExact);
  return build(aig, column('sums', kernel.listSums()), inputLevels);
}

/** `sums` is laid out as the kernel lists them. */
function build(aig: Aig, sums: Int32Array, inputLevels: ArrayLike<number>): Aig {
  const { copy, images } = startAigCopy(aig);
  const operands = new AndOperands(new LevelledGates(copy, inputLevels));
  for (let at = 0; at < sums.length;) {
    const literal = sums[at++];
    for (let cube = 0, cubeCount = sums[at++]; cube < cubeCount; cube++) {
      for (let left = sums[at++]; left > 0; left--) operands.push(translate(images, sums[at++]));
      operands.push(not(operands.join(cube)));
    }
    images[nodeOf(literal)] = not(operands.join(0)) ^ (literal & 1);
  }
  return finishAigCopy(aig, copy, images);
}
