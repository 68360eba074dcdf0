// The subject graph and what the mapper knows of each node. The caller fills the graph through the exported columns.

export const NEVER: i32 = 0x3fffffff;

export let nodeCount: i32 = 0;
export let firstAnd: i32 = 0;
export let lutSize: i32 = 0;
/** The ticks that one LUT takes. */
export let lutDelay: i32 = 1;

/** Fanins and choices as literals, as in `Aig`. `choices` is empty for a graph without any. */
export let left = new StaticArray<i32>(0);
export let right = new StaticArray<i32>(0);
export let choices = new StaticArray<i32>(0);
export let outputs = new StaticArray<i32>(0);
export let outputRequired = new StaticArray<i32>(0);
/** Every node, each after all that it depends on, through boxes too. */
export let order = new StaticArray<i32>(0);
/** Input node `n` follows the outputs `arcOutput[arcStart[n - 1] .. arcStart[n])`, each by its `arcDelay`. */
export let arcStart = new StaticArray<i32>(0);
export let arcOutput = new StaticArray<i32>(0);
export let arcDelay = new StaticArray<i32>(0);
export let inputArrival = new StaticArray<i32>(0);

/** The representative cut of each node, laid out as in `Cover`. */
export let sizes = new StaticArray<u8>(0);
export let leaves = new StaticArray<i32>(0);
export let arrival = new StaticArray<i32>(0);
export let required = new StaticArray<i32>(0);
/** Area flow per reference, in fixed point. */
export let flow = new StaticArray<i32>(0);
/** How many LUTs and outputs of the current cover read the node, and a running estimate of that. */
export let references = new StaticArray<i32>(0);
export let expectedReferences = new StaticArray<f32>(0);

export function allocateGraph(
  nodes: i32,
  inputs: i32,
  outputCount: i32,
  arcs: i32,
  hasChoices: bool,
  width: i32,
  delay: i32,
): void {
  nodeCount = nodes;
  firstAnd = inputs + 1;
  lutSize = width;
  lutDelay = delay;
  left = new StaticArray<i32>(nodes);
  right = new StaticArray<i32>(nodes);
  choices = new StaticArray<i32>(hasChoices ? nodes : 0);
  outputs = new StaticArray<i32>(outputCount);
  outputRequired = new StaticArray<i32>(outputCount);
  order = new StaticArray<i32>(nodes);
  arcStart = new StaticArray<i32>(inputs + 1);
  arcOutput = new StaticArray<i32>(arcs);
  arcDelay = new StaticArray<i32>(arcs);
  inputArrival = new StaticArray<i32>(inputs);
  sizes = new StaticArray<u8>(nodes);
  leaves = new StaticArray<i32>(nodes * width);
  arrival = new StaticArray<i32>(nodes);
  required = new StaticArray<i32>(nodes);
  flow = new StaticArray<i32>(nodes);
  references = new StaticArray<i32>(nodes);
  expectedReferences = new StaticArray<f32>(nodes);
  for (let node = 0; node < nodes; node++) {
    order[node] = node;
    required[node] = NEVER;
  }
}

export function isAnd(node: i32): bool {
  return node >= firstAnd;
}

export function sizeOf(node: i32): i32 {
  return i32(sizes[node]);
}

export function leafOf(node: i32, index: i32): i32 {
  return leaves[node * lutSize + index];
}

/** The next structure for the same function, or 0. */
export function choiceOf(node: i32): i32 {
  return choices.length > 0 ? choices[node] >> 1 : 0;
}
