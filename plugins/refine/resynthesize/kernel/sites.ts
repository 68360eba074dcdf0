// Which LUTs share a site, on a device where two can. They must have a net in common, and few enough inputs between them.

import { spend } from '../../../../packages/logic/kernel/chance';
import { faninOf, pinShift, sizeOf } from '../../../../packages/logic/kernel/luts';
import { firstPin, nextPin, readerCounts } from './wiring';

/** How many readers of one net are tried as a partner. */
const READERS_SCANNED: i32 = 32;

export let pairInputs: i32 = 0;
/** By node, or -1. */
export let partners = new StaticArray<i32>(0);

export function allocateSites(nodes: i32, inputs: i32): void {
  pairInputs = inputs;
  partners = new StaticArray<i32>(nodes);
  partners.fill(-1);
}

/** A LUT that could share a site with `lut`, which may be a draft, if that took the place of `own`; or -1. */
export function partnerFor(lut: i32, own: i32): i32 {
  if (sizeOf(lut) > pairInputs) return -1;
  if (partners[own] >= 0 && fit(lut, partners[own])) return partners[own];
  for (let index = 0; index < sizeOf(lut); index++) {
    const fanin = faninOf(lut, index);
    if (fanin >= readerCounts.length) continue;
    const count = min(readerCounts[fanin], READERS_SCANNED);
    spend(count >> 3);
    for (let pin = firstPin[fanin], left = count; left > 0; left--, pin = nextPin[pin]) {
      const reader = pin >> pinShift;
      if (partners[reader] < 0 && reader !== own && fit(lut, reader)) return reader;
    }
  }
  return -1;
}

export function fit(first: i32, second: i32): bool {
  let inputs = sizeOf(first);
  if (max(inputs, sizeOf(second)) > pairInputs) return false;
  for (let index = 0; index < sizeOf(second) && inputs <= pairInputs; index++) {
    inputs += i32(!reads(first, faninOf(second, index)));
  }
  return inputs <= pairInputs && inputs < sizeOf(first) + sizeOf(second);
}

export function reads(node: i32, driver: i32): bool {
  for (let index = 0; index < sizeOf(node); index++) if (faninOf(node, index) === driver) return true;
  return false;
}
