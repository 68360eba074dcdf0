/**
 * Finds H once F and G are known up to their polarities. H is two halves, one per value of the outside pin; a half is a
 * 4-bit table over F (bit 0 of the index) and G. A slice is an assignment of the inputs that F and G share, the pin
 * aside. Each slice chooses its own flips (bit 0 inverts F, bit 1 inverts G), and all must agree on H.
 */
import { TruthTable } from '@riffler/netlist';
import type { Feeder } from './feeder.ts';

/** Every half up to flips, which F and G can absorb: AND, OR, XOR, F, G and the constants. */
const FIRST_HALVES: readonly number[] = [0b1000, 0b1110, 0b0110, 0b1010, 0b1100, 0b0000, 0b1111];

/** What the function asks of one half in one slice: four bits of values, and above them the four that matter. */
function demandAt(table: TruthTable, f: Feeder, g: Feeder, base: number): number {
  const secondF = f.second[base & f.shared];
  const secondG = g.second[base & g.shared];
  let demand = 0;
  for (let entry = 0; entry < 4; entry++) {
    if ((entry & 1 && secondF === 0) || (entry & 2 && secondG === 0)) continue;
    const value = table.get(base | (entry & 1 ? secondF : 0) | (entry & 2 ? secondG : 0));
    demand |= (value ? 0x11 : 0x10) << entry;
  }
  return demand;
}

function meets(half: number, flips: number, demand: number): boolean {
  let flipped = half;
  if (flips & 1) flipped = ((flipped & 0b0101) << 1) | ((flipped >> 1) & 0b0101);
  if (flips & 2) flipped = ((flipped & 0b0011) << 2) | (flipped >> 2);
  return ((flipped ^ demand) & (demand >> 4)) === 0;
}

/**
 * Flips for both halves (two bits each) that meet a slice's demands (eight bits each), or -1. They may differ only
 * in `seesPin`, the LUTs that read the pin too.
 */
function flipsFor(low: number, high: number, demands: number, seesPin: number): number {
  for (let lowFlips = 0; lowFlips < 4; lowFlips++) {
    if (!meets(low, lowFlips, demands & 0xff)) continue;
    for (let change = 0; change <= seesPin; change++) {
      const highFlips = lowFlips ^ (change & seesPin);
      if (meets(high, highFlips, demands >> 8)) return lowFlips | (highFlips << 2);
    }
  }
  return -1;
}

/** H's eight bits, or -1. */
function searchHalves(slices: readonly number[], seesPin: number): number {
  for (const low of FIRST_HALVES) {
    if (slices.some((demands) => flipsFor(low, 0, demands & 0xff, 0) < 0)) continue;
    for (let high = 0; high < 16; high++) {
      if (slices.every((demands) => flipsFor(low, high, demands, seesPin) >= 0)) return low | (high << 4);
    }
  }
  return -1;
}

/**
 * H over F, G and the pin (a one-bit mask, or 0 for a block without), with the feeders' polarities set to suit it.
 * Gives `undefined` if no H works.
 */
export function solveRootLut(table: TruthTable, f: Feeder, g: Feeder, pin: number): TruthTable | undefined {
  const common = f.shared & g.shared & ~pin;
  const seesPin = (f.shared & pin ? 1 : 0) | (g.shared & pin ? 2 : 0);
  const slices: number[] = [];
  let base = 0;
  do {
    slices.push(demandAt(table, f, g, base) | (demandAt(table, f, g, base | pin) << 8));
    base = (base - common) & common;
  } while (base !== 0);

  const halves = searchHalves(slices, seesPin);
  if (halves < 0) return undefined;
  for (const demands of slices) {
    const flips = flipsFor(halves & 15, halves >> 4, demands, seesPin);
    f.polarity[(base | pin) & f.shared] = (flips >> 2) & 1;
    g.polarity[(base | pin) & g.shared] = flips >> 3;
    f.polarity[base] = flips & 1;
    g.polarity[base] = (flips >> 1) & 1;
    base = (base - common) & common;
  }
  return TruthTable.from(pin === 0 ? 2 : 3, (minterm) => (halves >> minterm) & 1);
}
