// The AIG that is being edited. A node without references is dead, but stays in the hash table and may come back.
import { withRoom } from '../../../netlist/kernel/columns';

export const FALSE: i32 = 0;
export const TRUE: i32 = 1;
export const NONE: i32 = -1;
const NEVER: i32 = 0x3fffffff;

export let inputCount: i32 = 0;
export let nodeCount: i32 = 0;
export let left = new StaticArray<i32>(0);
export let right = new StaticArray<i32>(0);
export let references = new StaticArray<i32>(0);
export let levels = new StaticArray<i32>(0);
/** The highest level that each node may have. */
export let required = new StaticArray<i32>(0);
/** Lists of readers, some of them dead: `firstEdge[node]` and `nextEdge[edge]` are an edge, or 0 at the end. */
export let firstEdge = new StaticArray<i32>(0);
export let nextEdge = new StaticArray<i32>(0);
export let edgeReader = new StaticArray<i32>(0);
let edgeCount: i32 = 1;
let buckets = new StaticArray<i32>(0);
let bucketMask: i32 = 0;
let nextInBucket = new StaticArray<i32>(0);
/** Has room for every node. Whoever uses it is done with it before the graph changes. */
export let stack = new StaticArray<i32>(0);

/** The caller then fills in the fanins and the references of all nodes, and the levels of the inputs. */
export function allocateGraph(nodes: i32, inputs: i32): void {
  inputCount = inputs;
  nodeCount = nodes;
  const room = nodes + (nodes >> 2) + 64;
  reserve(room);
  nextEdge = new StaticArray<i32>(2 * room);
  edgeReader = new StaticArray<i32>(2 * room);
  bucketMask = -1 >>> clz(2 * room - 1);
  buckets = new StaticArray<i32>(bucketMask + 1);
}

/** How many nodes the columns have room for. They move when that grows. */
export function capacity(): i32 {
  return left.length;
}

export function isAnd(node: i32): bool {
  return node > inputCount;
}

/** The AND of two literals if it needs no new node, and otherwise `NONE`. */
export function find(a: i32, b: i32): i32 {
  const low = min(a, b);
  const high = max(a, b);
  if (low === FALSE || low === (high ^ 1)) return FALSE;
  if (low === TRUE || low === high) return high;
  for (let node = buckets[inline.always(bucketOf(low, high))]; node !== 0; node = nextInBucket[node]) {
    if (left[node] === low && right[node] === high) return 2 * node;
  }
  return NONE;
}

/** The AND of two literals. A new node is dead until a replacement reads it. */
export function and(a: i32, b: i32): i32 {
  const found = find(a, b);
  if (found !== NONE) return found;
  if (nodeCount === capacity()) reserve(nodeCount + 1);
  const node = nodeCount++;
  left[node] = min(a, b);
  right[node] = max(a, b);
  enter(node);
  return 2 * node;
}

/** Takes in a node whose fanins have been set. */
export function enter(node: i32): void {
  relevel(node);
  hash(node);
  addEdge(left[node] >> 1, node);
  addEdge(right[node] >> 1, node);
}

/** Gives a node `a` for its left fanin and `b` for its right, or the other way round if their order asks for that. */
export function rewire(node: i32, a: i32, b: i32): void {
  if (a !== left[node]) addEdge(a >> 1, node);
  if (b !== right[node]) addEdge(b >> 1, node);
  unhash(node);
  left[node] = min(a, b);
  right[node] = max(a, b);
  hash(node);
}

/** Brings the level of a node up to date with its fanins. */
export function relevel(node: i32): void {
  levels[node] = 1 + max(levels[left[node] >> 1], levels[right[node] >> 1]);
}

/**
 * With `change` -1, takes away the references that `root` holds, and those of every AND that this leaves with none.
 * With 1, gives them back. Returns the number of nodes concerned: the size of the maximum fanout-free cone.
 */
export function shiftCone(root: i32, change: i32): i32 {
  const turning = max(change, 0);
  let count = 0;
  stack[count++] = root;
  for (let at = 0; at < count; at++) {
    const a = left[stack[at]] >> 1;
    const b = right[stack[at]] >> 1;
    references[a] += change;
    if (references[a] === turning && isAnd(a)) stack[count++] = a;
    references[b] += change;
    if (references[b] === turning && isAnd(b)) stack[count++] = b;
  }
  return count;
}

export function unhash(node: i32): void {
  const bucket = bucketOf(left[node], right[node]);
  let before = buckets[bucket];
  if (before === node) {
    buckets[bucket] = nextInBucket[node];
    return;
  }
  while (nextInBucket[before] !== node) before = nextInBucket[before];
  nextInBucket[before] = nextInBucket[node];
}

function hash(node: i32): void {
  const bucket = bucketOf(left[node], right[node]);
  nextInBucket[node] = buckets[bucket];
  buckets[bucket] = node;
}

function bucketOf(low: i32, high: i32): i32 {
  const mixed = (low * 0x2c1b3c6d + high) * 0x297a2d39;
  return (mixed ^ (mixed >>> 15)) & bucketMask;
}

function addEdge(fanin: i32, reader: i32): void {
  const edge = edgeCount++;
  if (edge === nextEdge.length) {
    nextEdge = withRoom(nextEdge, edge + 1);
    edgeReader = withRoom(edgeReader, edge + 1);
  }
  edgeReader[edge] = reader;
  nextEdge[edge] = firstEdge[fanin];
  firstEdge[fanin] = edge;
}

function reserve(nodes: i32): void {
  const known = capacity();
  left = withRoom(left, nodes);
  right = withRoom(right, nodes);
  references = withRoom(references, nodes);
  levels = withRoom(levels, nodes);
  required = withRoom(required, nodes);
  required.fill(NEVER, known);
  firstEdge = withRoom(firstEdge, nodes);
  nextInBucket = withRoom(nextInBucket, nodes);
  stack = withRoom(stack, nodes);
}
