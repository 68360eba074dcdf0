// A slice is some of the outputs with all the logic before them. Slices overlap, so each knows its arrival times exactly.
import { type Aig, nodeOf } from 'riffler/netlist';

/** The outputs are first dealt into so many groups, and a set of groups is a mask. */
const GROUPS = 30;
/** A node with fewer paths to it than this is an origin of its own. */
const FEW_PATHS = 200;
/** As shares of the graph's ANDs. What both slices hold may get two covers, and the smaller slice waits for the larger. */
const MOST_IN_BOTH = 1.02;
const MOST_IN_ONE = 0.65;

export interface Slicing {
  /** The groups of each slice. */
  readonly slices: readonly number[];
  /** The group of each output, and the groups that need each node. */
  readonly outputMasks: Int32Array;
  readonly nodeMasks: Int32Array;
}

/** Two slices, unless they would overlap too much or be too uneven. Real designs seldom have more that do neither. */
export function slicingOf(aig: Aig): Slicing | undefined {
  const outputMasks = groupsOfOutputs(aig);
  const nodeMasks = spread(aig, outputMasks);
  const andsIn = andCounter(nodeMasks.subarray(aig.firstAnd));
  let slices = Array.from({ length: GROUPS }, (_, group) => 1 << group);
  while (slices.length > 2) slices = withOneLess(slices, andsIn);
  const [first, second] = slices.map((groups) => andsIn(groups) / aig.andCount);
  const pays = first + second <= MOST_IN_BOTH && Math.max(first, second) <= MOST_IN_ONE;
  return pays ? { slices, outputMasks, nodeMasks } : undefined;
}

/**
 * Outputs that read one large cone belong together, so each goes by its origin: where the way ends that always takes the
 * fanin with more paths. Origins with close numbers are mostly close in the graph.
 */
function groupsOfOutputs({ left, right, outputs, nodeCount, firstAnd, andCount }: Aig): Int32Array {
  const paths = new Float32Array(nodeCount);
  const origins = new Int32Array(nodeCount).fill(firstAnd);
  for (let node = firstAnd; node < nodeCount; node++) {
    const a = nodeOf(left[node]);
    const b = nodeOf(right[node]);
    const larger = paths[a] > paths[b] ? a : b;
    paths[node] = 1 + paths[a] + paths[b];
    origins[node] = paths[larger] < FEW_PATHS ? node : origins[larger];
  }
  return new Int32Array(outputs).map((literal) => 1 << (((origins[nodeOf(literal)] - firstAnd) * GROUPS) / andCount));
}

function spread({ left, right, choices, outputs, nodeCount, firstAnd }: Aig, outputMasks: Int32Array): Int32Array {
  const masks = new Int32Array(nodeCount);
  for (let output = 0; output < outputs.length; output++) masks[nodeOf(outputs[output])] |= outputMasks[output];
  for (let node = nodeCount - 1; node >= firstAnd; node--) {
    masks[nodeOf(left[node])] |= masks[node];
    masks[nodeOf(right[node])] |= masks[node];
    if (choices) masks[nodeOf(choices[node])] |= masks[node];
  }
  // Every graph starts with the constant.
  masks[0] = -1;
  return masks;
}

/** Gives a quick way to count the masks that have any of some groups. */
function andCounter(masks: Int32Array): (groups: number) => number {
  const tally = new Map<number, number>();
  for (let start = 0, end = 0; start < masks.length; start = end) {
    while (end < masks.length && masks[end] === masks[start]) end++;
    tally.set(masks[start], (tally.get(masks[start]) ?? 0) + end - start);
  }
  const [kinds, counts] = [Int32Array.from(tally.keys()), Int32Array.from(tally.values())];
  const known = new Map<number, number>();
  return (groups) =>
    known.getOrInsertComputed(groups, () =>
      counts.reduce((sum, count, at) => (kinds[at] & groups ? sum + count : sum), 0),
    );
}

/** Merges the two slices that add least to the sum of the squared sizes. That favours both small ones and ones that overlap. */
function withOneLess(slices: readonly number[], andsIn: (groups: number) => number): number[] {
  let best = 0;
  let least = Infinity;
  for (const [at, first] of slices.entries()) {
    for (const second of slices.slice(0, at)) {
      const added = andsIn(first | second) ** 2 - andsIn(first) ** 2 - andsIn(second) ** 2;
      if (added < least) [best, least] = [first | second, added];
    }
  }
  return [...slices.filter((groups) => (groups & best) === 0), best];
}
