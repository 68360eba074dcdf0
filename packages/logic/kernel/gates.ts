// The circuit that the solver works on. Every variable is free, or the output of a gate with a truth table. Those of
// the network's nodes are made when first needed, so a question costs nothing for the logic that it never reaches.
import { faninOf, sizeOf, tableOf } from './luts';
import { rowsWith, wordAt, wordCount } from './tables';

/** In place of a gate's size: a variable without a gate, and a node that has not been looked at. */
export const FREE: i32 = -1;
export const UNREAD: i32 = -2;
export const NONE: i32 = -1;
/** Pin `index` of a gate has the slot `(gate << SLOT_SHIFT) + index`. */
export const SLOT_SHIFT: i32 = 4;
/** A variable's state is 0, or else `KNOWN` with its value at `VALUE_SHIFT`. So shifted states of pins OR to two masks. */
export const KNOWN: i32 = 1;
export const VALUE_SHIFT: i32 = 16;

export let variableCount: i32 = 0;
export let states = new StaticArray<i32>(0);
export let gateSizes = new StaticArray<i32>(0);
export let gateTables = new StaticArray<usize>(0);
/** By slot: the variable that it reads, and the next slot that reads the same. */
export let pins = new StaticArray<i32>(0);
export let nextUse = new StaticArray<i32>(0);
export let firstUse = new StaticArray<i32>(0);
/** The node behind each variable, or `NONE`. */
export let nodes = new StaticArray<i32>(0);
export let activities = new StaticArray<f32>(0);
/** By literal, which is twice a variable plus the value that makes it true: the first clause that watches it. */
export let firstWatch = new StaticArray<i32>(0);

/** By node, valid while the stamp is current: its variable, and whether its LUT is known. */
let variables = new StaticArray<i32>(0);
let variableStamps = new StaticArray<i32>(0);
let openStamps = new StaticArray<i32>(0);
let stamp: i32 = 0;

/** The rows of three variables that each pair of a mask and its values allows, for the lower and the upper three. */
const cubes = changetype<StaticArray<u64>>(memory.data(128 * 8, 8));
for (let entry = 0; entry < 128; entry++) {
  let rows = u64.MAX_VALUE;
  for (let index = 0; index < 3; index++) {
    const high = rowsWith(index + 3 * (entry >> 6));
    if ((entry >> (3 + index)) & 1) rows &= (entry >> index) & 1 ? high : ~high;
  }
  cubes[entry] = rows;
}

export function allocateGates(nodeCount: i32, mostVariables: i32): void {
  variables = new StaticArray<i32>(nodeCount);
  variableStamps = new StaticArray<i32>(nodeCount);
  openStamps = new StaticArray<i32>(nodeCount);
  states = new StaticArray<i32>(mostVariables);
  gateSizes = new StaticArray<i32>(mostVariables);
  gateTables = new StaticArray<usize>(mostVariables);
  pins = new StaticArray<i32>(mostVariables << SLOT_SHIFT);
  nextUse = new StaticArray<i32>(mostVariables << SLOT_SHIFT);
  firstUse = new StaticArray<i32>(mostVariables);
  nodes = new StaticArray<i32>(mostVariables);
  activities = new StaticArray<f32>(mostVariables);
  firstWatch = new StaticArray<i32>(2 * mostVariables);
}

export function clearGates(): void {
  stamp++;
  variableCount = 0;
}

/** Lets the solver use the LUT of a node. All other nodes are free to take any value. */
export function openNode(node: i32): void {
  openStamps[node] = stamp;
}

export function isOpen(node: i32): bool {
  return openStamps[node] === stamp;
}

export function variableOf(node: i32): i32 {
  if (variableStamps[node] !== stamp) {
    variableStamps[node] = stamp;
    variables[node] = addVariable(node, UNREAD);
  }
  return variables[node];
}

/** A gate of the caller's own, whose pins `connect` must then fill. The table is not copied. */
export function addGate(table: usize, size: i32): i32 {
  const gate = addVariable(NONE, size);
  gateTables[gate] = table;
  return gate;
}

export function connect(gate: i32, index: i32, variable: i32): void {
  const slot = (gate << SLOT_SHIFT) + index;
  pins[slot] = variable;
  nextUse[slot] = firstUse[variable];
  firstUse[variable] = slot;
}

/** Gives up a gate that no later question depends on, so that its table may change. */
export function dropGate(gate: i32): void {
  gateSizes[gate] = FREE;
}

/** Gives an `UNREAD` variable the LUT of its node, if that is open. */
export function readGate(gate: i32): void {
  const node = nodes[gate];
  gateSizes[gate] = isOpen(node) ? sizeOf(node) : FREE;
  gateTables[gate] = tableOf(node);
  for (let index = 0; index < gateSizes[gate]; index++) connect(gate, index, variableOf(faninOf(node, index)));
}

/**
 * The rows of a gate's table that have the value `output` and agree with the known pins, whose states are in `inputs`.
 * The words of a wide table are ORed, so the result tells of the first six pins, and is 0 only if there is no such row.
 */
export function rowsAllowed(gate: i32, inputs: i32, output: i32): u64 {
  const values = inputs >> VALUE_SHIFT;
  const cube = cubes[((inputs & 7) << 3) | (values & 7)] & cubes[64 | (inputs & 56) | ((values >> 3) & 7)];
  const flip = u64(i64(output) - 1);
  if (gateSizes[gate] <= 6) return cube & (wordAt(gateTables[gate], 0) ^ flip);
  return cube & wideRows(gate, (inputs & 0xffff) >> 6, values >> 6, flip);
}

function wideRows(gate: i32, known: i32, values: i32, flip: u64): u64 {
  let rows: u64 = 0;
  for (let word = 0; word < wordCount(gateSizes[gate]); word++) {
    if (((word ^ values) & known) === 0) rows |= wordAt(gateTables[gate], word) ^ flip;
  }
  return rows;
}

function addVariable(node: i32, size: i32): i32 {
  const variable = variableCount++;
  nodes[variable] = node;
  gateSizes[variable] = size;
  states[variable] = 0;
  firstUse[variable] = NONE;
  activities[variable] = 0;
  firstWatch[2 * variable] = NONE;
  firstWatch[2 * variable + 1] = NONE;
  return variable;
}
