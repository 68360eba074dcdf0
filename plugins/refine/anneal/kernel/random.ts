let state: u64 = 0;

export function seedRandom(seed: i32): void {
  state = u64(seed);
}

/** 64 random bits: a Weyl sequence through an integer hash. */
export function randomBits(): u64 {
  state += (u64(0x9e3779b9) << 32) | 0x7f4a7c15;
  let bits = (state ^ (state >> 30)) * ((u64(0xbf58476d) << 32) | 0x1ce4e5b9);
  bits = (bits ^ (bits >> 27)) * ((u64(0x94d049bb) << 32) | 0x133111eb);
  return bits ^ (bits >> 31);
}

export function below(bound: i32): i32 {
  return i32(((randomBits() >> 32) * u64(bound)) >> 32);
}

/** A number in (0, 1]. */
export function fraction(): f64 {
  return f64(below(1 << 30) + 1) / f64(1 << 30);
}
