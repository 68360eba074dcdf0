import { Aig, fanoutCounts, translate } from '@riffler/netlist';
import { carryNames, inputImages } from './copying.ts';
import { columnOf, type EditorKernel } from './kernel.ts';

/** What a restructuring pass may do to the depth. */
export interface LevelRules {
  /** Whether no output may end up later than the latest one is now. */
  readonly preserveLevels: boolean;
  /** The level of each input, by position. Missing ones are 0. */
  readonly inputLevels?: ArrayLike<number>;
  /** The levels that follow each output, likewise. */
  readonly outputLevels?: ArrayLike<number>;
  readonly progress?: (done: number, total: number) => void;
}

/** The engine swaps in its optimised code only between calls, so a sweep takes many. */
const NODES_PER_CALL = 256;

/**
 * What `AigEditor` does, for a pass that is a kernel itself. `giveTurns` is called again and again, to give their turns
 * to the nodes before `end`. `source` must have no unread nodes, as after `toAig`.
 */
export function sweepInKernel(
  kernel: EditorKernel,
  source: Aig,
  rules: LevelRules,
  giveTurns: (end: number) => void,
): Aig {
  load(kernel, source, rules);
  return sweepLoaded(kernel, source, rules, giveTurns);
}

export function load(kernel: EditorKernel, source: Aig, rules: LevelRules): void {
  const { nodeCount, outputs } = source;
  kernel.allocateGraph(nodeCount, source.inputCount);
  kernel.allocateOutputs(outputs.length);
  columnOf(kernel, 'left', nodeCount).set(source.left.subarray(0, nodeCount));
  columnOf(kernel, 'right', nodeCount).set(source.right.subarray(0, nodeCount));
  columnOf(kernel, 'references', nodeCount).set(fanoutCounts(source));
  columnOf(kernel, 'levels', nodeCount).set(rules.inputLevels ?? [], 1);
  columnOf(kernel, 'outputs', outputs.length).set(outputs);
  columnOf(kernel, 'outputLevels', outputs.length).set(rules.outputLevels ?? []);
  kernel.start(rules.preserveLevels);
}

export function sweepLoaded(
  kernel: EditorKernel,
  source: Aig,
  { progress }: LevelRules,
  giveTurns: (end: number) => void,
): Aig {
  const { firstAnd, nodeCount } = source;
  for (let from = firstAnd; from < nodeCount; from += NODES_PER_CALL) {
    progress?.(from, nodeCount);
    giveTurns(Math.min(from + NODES_PER_CALL, nodeCount));
  }
  return resultOf(kernel, source);
}

function resultOf(kernel: EditorKernel, source: Aig): Aig {
  const room = kernel.capacity();
  const [left, right] = [columnOf(kernel, 'left', room), columnOf(kernel, 'right', room)];
  const references = columnOf(kernel, 'references', room);
  const order = columnOf(kernel, 'order', kernel.settledCount.value);
  const aig = new Aig(source.inputCount, source.andCount);
  const images = inputImages(source, room);
  for (let at = 0; at < order.length; at++) {
    const node = order[at];
    if (references[node] > 0) images[node] = aig.and(translate(images, left[node]), translate(images, right[node]));
  }
  const imageOf = (literal: number): number => translate(images, kernel.resolve(literal));
  aig.outputs = source.outputs.map(imageOf);
  carryNames(source, aig, imageOf);
  return aig.trim();
}
