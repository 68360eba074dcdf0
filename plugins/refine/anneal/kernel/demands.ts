// What the outputs ask of the pivot while some of their values are wrong. Each value of each output has a weight, which
// grows while the value stays wrong (Morris, "The Breakout Method for Escaping from Local Minima", 1993).
// A number for each pattern takes 16 times the room of a set, so this is only for windows of up to 12 leaves.
import { MOST_NODES, order, orderCount, outputKinds } from './network';
import { allocateSets, charge, setAt, setBytes, values } from './patterns';
import { flipped, followerCount, followers, pivot } from './pivot';

const FIRST_WEIGHT: i16 = 16;
const WEIGHT_STEP: i16 = 4;
/** When weights fade, each loses itself shifted right by this. So none falls below its first. */
const FADING: i32 = 5;

/** By pattern, as an i16: how much better it is for the pivot to be 1 than 0. */
export const preferences: usize = allocateSets(1);
/** By output: its right values, and by pattern their weights as i16s, which are negative where the value is 0. */
const targets: usize = allocateSets(MOST_NODES);
const weights: usize = allocateSets(MOST_NODES);

/** For each byte, its bits as eight lanes of all ones or none. */
const spreadBits = memory.data(256 * 16, 16);
for (let bits: usize = 0; bits < 256 * 8; bits++)
  store<i16>(spreadBits + 2 * bits, -i32((bits >> (3 + (bits & 7))) & 1));

export function lanesOf(bits: i32): v128 {
  return v128.load(spreadBits + (usize(bits) << 4));
}

function weightsOf(node: i32): usize {
  return weights + 16 * usize(node) * setBytes;
}

/** Takes the outputs' present values as the right ones. */
export function openDemands(): void {
  for (let index = 0; index < orderCount; index++) {
    const node = order[index];
    if (!outputKinds[node]) continue;
    memory.copy(setAt(targets, node), setAt(values, node), setBytes);
    for (let at: usize = 0; at < setBytes; at++) {
      const isOne = lanesOf(load<u8>(setAt(values, node) + at));
      v128.store(
        weightsOf(node) + 16 * at,
        v128.bitselect(i16x8.splat(FIRST_WEIGHT), i16x8.splat(-FIRST_WEIGHT), isOne),
      );
    }
  }
}

/** Raises the weight of each wrong value, lets all fade if asked, and counts the wrong ones. */
export function reweigh(fades: bool): i32 {
  let wrongCount = 0;
  for (let index = 0; index < orderCount; index++) {
    const node = order[index];
    if (!outputKinds[node]) continue;
    for (let at: usize = 0; at < setBytes; at++) {
      const target = i32(load<u8>(setAt(targets, node) + at));
      const wrong = target ^ load<u8>(setAt(values, node) + at);
      if (wrong === 0 && !fades) continue;
      wrongCount += popcnt(wrong);
      let size = i16x8.abs(v128.load(weightsOf(node) + 16 * at));
      if (fades) size = i16x8.sub(size, i16x8.shr_u(size, FADING));
      size = i16x8.add_sat_s(size, v128.and(i16x8.splat(WEIGHT_STEP), lanesOf(wrong)));
      v128.store(weightsOf(node) + 16 * at, v128.bitselect(size, i16x8.neg(size), lanesOf(target)));
    }
    charge(8);
  }
  return wrongCount;
}

/** Fills `preferences`, once the pivot has been flipped. */
export function findPreferences(): void {
  memory.fill(preferences, 0, 16 * setBytes);
  if (outputKinds[pivot]) heed(pivot);
  for (let index = 0; index < followerCount; index++) if (outputKinds[followers[index]]) heed(followers[index]);
}

function heed(output: i32): void {
  const own = setAt(values, pivot);
  const present = setAt(values, output);
  const other = setAt(flipped, output);
  const ownWeights = weightsOf(output);
  for (let at: usize = 0; at < setBytes; at++) {
    const notices = i32(load<u8>(present + at) ^ load<u8>(other + at));
    const opposes = lanesOf(load<u8>(present + at) ^ load<u8>(own + at));
    const weight = v128.and(v128.load(ownWeights + 16 * at), lanesOf(notices));
    const wish = i16x8.sub(v128.xor(weight, opposes), opposes);
    v128.store(preferences + 16 * at, i16x8.add_sat_s(v128.load(preferences + 16 * at), wish));
  }
  charge(16);
}
