// Which LUTs are worth a visit: less and less those where visits change nothing, or which are like many that saved nothing.

import { below } from '../../../../packages/logic/kernel/chance';
import { faninOf, inputCount, pinShift, sizeOf, tableOf } from '../../../../packages/logic/kernel/luts';
import { wordAt } from '../../../../packages/logic/kernel/tables';
import { firstPin, nextPin, readerCounts, referencesOf } from './wiring';

const KINDS: i32 = 1 << 14;
/** So many LUTs of a kind are visited in vain in each pass, before the others begin to be passed over. */
const FREE_TRIES: i32 = 4;

/** By node: the visits in a row that changed nothing. */
let idle = new StaticArray<i32>(0);
/** By kind: the visits in a row, in this pass, that saved nothing. */
const barren = new StaticArray<i32>(KINDS);
let kind: i32 = 0;

export function allocateAttention(nodes: i32): void {
  idle = new StaticArray<i32>(nodes);
}

export function beginPass(): void {
  barren.fill(0);
}

/** Idle visits count only up to `mostIdle`. */
export function isDue(node: i32, mostIdle: i32): bool {
  if (sizeOf(node) === 0 || below(1 + min(mostIdle, idle[node])) !== 0) return false;
  kind = kindOf(node);
  return below(1 + barren[kind]) < FREE_TRIES;
}

/** For the node that was last found due. A changed node and its close neighbours are visited again. */
export function noteVisit(node: i32, isChanged: bool, hasSaved: bool): void {
  barren[kind] = hasSaved ? 0 : barren[kind] + 1;
  idle[node] = isChanged ? 0 : idle[node] + 1;
  if (!isChanged) return;
  for (let index = 0; index < sizeOf(node); index++) {
    if (readerCounts[faninOf(node, index)] <= 2) idle[faninOf(node, index)] = 0;
  }
  for (let pin = firstPin[node], left = readerCounts[node]; left > 0 && left <= 2; left--, pin = nextPin[pin]) {
    idle[pin >> pinShift] = 0;
  }
}

/** The same for the bits of a register file or an adder, whatever the order and the polarity of their pins. */
function kindOf(node: i32): i32 {
  let hash = 3 * traitsOf(node);
  for (let index = 0; index < sizeOf(node); index++) hash += traitsOf(faninOf(node, index));
  return (hash >>> 18) & (KINDS - 1);
}

function traitsOf(node: i32): i32 {
  const ones = node < inputCount ? 0 : i32(popcnt(wordAt(tableOf(node), 0)));
  const traits = ((min(ones, 64 - ones) << 8) | (sizeOf(node) << 4) | min(referencesOf(node), 4)) * 0x2c1b3c6d;
  return (traits ^ (traits >>> 15)) * 0x297a2d39;
}
