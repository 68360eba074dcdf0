import { instantiateKernel } from '@riffler/netlist';
import { KERNEL_BINARY } from './kernel-binary.js';

export type Column = 'left' | 'right' | 'references' | 'levels' | 'required' | 'order' | 'outputs' | 'outputLevels';

/** What `kernel/aig-editing/editor.ts` exports. Each column is the address of its first entry. */
export interface EditorKernel extends Record<Column | 'settledCount', WebAssembly.Global> {
  readonly memory: WebAssembly.Memory;
  allocateGraph(nodes: number, inputs: number): void;
  allocateOutputs(count: number): void;
  start(preserveLevels: boolean): void;
  capacity(): number;
  find(a: number, b: number): number;
  and(a: number, b: number): number;
  shiftCone(root: number, change: number): number;
  beginTurn(end: number): number;
  endTurn(root: number, replacement: number): void;
  resolve(literal: number): number;
}

/** What `kernel/aig-editing/index.ts` adds. A draft and a window are known by their addresses. */
export interface Kernel extends EditorKernel {
  startResubstitution(leaves: number, gates: number, zeroGain: boolean): void;
  resubstitute(end: number): void;
  newDraft(): number;
  beginDraft(draft: number, root: number): void;
  draftAnd(draft: number, a: number, b: number): number;
  draftHas(draft: number, a: number, b: number): number;
  draftLevel(draft: number, literal: number): number;
  draftCost(draft: number): number;
  commitDraft(draft: number, literal: number): number;
  newWindow(maxLeaves: number): number;
  openWindow(window: number, root: number, fanoutFree: boolean): number;
  windowLeafCount(window: number): number;
  windowNode(window: number, place: number): number;
  shiftWindow(window: number, change: number): number;
  simulateWindow(window: number): void;
  windowWord(window: number, place: number, word: number): number;
}

export function createKernel(): Kernel {
  return instantiateKernel(KERNEL_BINARY);
}

/** A view that lasts until the kernel next allocates. */
export function columnOf(kernel: EditorKernel, name: Column, length: number): Int32Array {
  return new Int32Array(kernel.memory.buffer, kernel[name].value >>> 0, length);
}
