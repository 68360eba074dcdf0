// Seeded random choices, and the count of work that takes the place of a clock.

let state: u64 = 0;
/** In a unit that each kernel chooses. */
export let work: i64 = 0;

export function spend(units: i32): void {
  work += units;
}

export function seedRandom(seed: i32): void {
  state = (u64(seed) << 32) ^ 0x2545f491;
  for (let turn = 0; turn < 4; turn++) randomBits();
}

/** Marsaglia, "Xorshift RNGs", 2003. */
export function randomBits(): u64 {
  state ^= state << 13;
  state ^= state >> 7;
  state ^= state << 17;
  return state;
}

export function below(bound: i32): i32 {
  return i32(((randomBits() >> 32) * u64(bound)) >> 32);
}

export function fraction(): f32 {
  return f32(i32(randomBits() >> 40)) / f32(1 << 24);
}
