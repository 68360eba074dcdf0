// Offers each node for replacement once, from the inputs to the outputs.
//
// A node that has had its turn, or that a replacement reads, is *settled*: its fanins are settled and never change, so
// whatever a pass has computed for it stays true. The node whose turn it is has no settled reader, so replacing it only
// leaves a forwarding literal, which each reader picks up on its own turn. No change spreads, and a sweep is linear.
import { withRoom } from '../../../netlist/kernel/columns';
import {
  capacity,
  enter,
  find,
  inputCount,
  isAnd,
  left,
  levels,
  NONE,
  nodeCount,
  references,
  relevel,
  required,
  rewire,
  right,
  shiftCone,
  stack,
  unhash,
} from './graph';

/** The literal behind each output, and the levels that follow it. */
export let outputs = new StaticArray<i32>(0);
export let outputLevels = new StaticArray<i32>(0);
/** The settled ANDs, each after its fanins. */
export let order = new StaticArray<i32>(0);
export let settledCount: i32 = 0;
let settled = new StaticArray<bool>(0);
/** For a node that was replaced, the literal that stands for it, plus 1. */
let forward = new StaticArray<i32>(0);
/** The next node of the source to be offered. */
let cursor: i32 = 0;

export function allocateOutputs(count: i32): void {
  outputs = new StaticArray<i32>(count);
  outputLevels = new StaticArray<i32>(count);
}

/** To be called once the graph and the outputs are filled in. */
export function start(preserveLevels: bool): void {
  cursor = inputCount + 1;
  reserve();
  settled.fill(true, 0, cursor);
  for (let node = cursor; node < nodeCount; node++) enter(node);
  if (preserveLevels) requireCurrentDepth();
}

/** The next node to take its turn, or `NONE` once the source's nodes before `end` have had theirs. */
export function beginTurn(end: i32): i32 {
  while (cursor < end) {
    const node = cursor++;
    if (settled[node] || forward[node] !== 0) continue;
    const root = refresh(node);
    if (!settled[root]) return root;
  }
  return NONE;
}

/** A negative `replacement` keeps the root. */
export function endTurn(root: i32, replacement: i32): void {
  if (order.length < capacity()) reserve();
  settle(replacement < 0 ? root : replacement >> 1);
  if (replacement >= 0) replace(root, replacement);
}

/** What a literal has become. */
export function resolve(literal: i32): i32 {
  let current = literal;
  while (forward[current >> 1] !== 0) current = (forward[current >> 1] - 1) ^ (current & 1);
  return current;
}

function requireCurrentDepth(): void {
  let depth = 0;
  for (let at = 0; at < outputs.length; at++) depth = max(depth, levels[outputs[at] >> 1] + outputLevels[at]);
  required.fill(depth, 0, nodeCount);
  for (let at = 0; at < outputs.length; at++) demand(outputs[at] >> 1, depth - outputLevels[at]);
  for (let node = nodeCount - 1; isAnd(node); node--) {
    demand(left[node] >> 1, required[node] - 1);
    demand(right[node] >> 1, required[node] - 1);
  }
}

function demand(node: i32, level: i32): void {
  required[node] = min(required[node], level);
}

/** Points a node at what its fanins have become. Returns the node that now computes it: itself or a twin. */
function refresh(node: i32): i32 {
  const a = resolve(left[node]);
  const b = resolve(right[node]);
  let root = node;
  if (a !== left[node] || b !== right[node]) {
    const twin = find(a, b);
    rewire(node, a, b);
    if (twin !== NONE) {
      replace(node, twin);
      root = twin >> 1;
      if (settled[root]) return root;
      demand(root, required[node]);
    }
  }
  relevel(root);
  return root;
}

function replace(node: i32, literal: i32): void {
  const heir = literal >> 1;
  if (references[heir] === 0 && isAnd(heir)) shiftCone(heir, 1);
  references[heir] += references[node];
  references[node] = 0;
  shiftCone(node, -1);
  unhash(node);
  forward[node] = literal + 1;
}

function settle(root: i32): void {
  let top = 0;
  if (!settled[root]) stack[top++] = root;
  while (top > 0) {
    const node = stack[top - 1];
    if (!settled[left[node] >> 1]) stack[top++] = left[node] >> 1;
    else if (!settled[right[node] >> 1]) stack[top++] = right[node] >> 1;
    else {
      top--;
      settled[node] = true;
      relevel(node);
      order[settledCount++] = node;
    }
  }
}

function reserve(): void {
  order = withRoom(order, capacity());
  settled = withRoom(settled, capacity());
  forward = withRoom(forward, capacity());
}
