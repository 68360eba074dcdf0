// Truth tables as runs of 64-bit words at an address. One of fewer than six variables repeats to fill its word.

const VARIABLE_ROWS = memory.data(6 * 8, 8);
for (let variable: usize = 0; variable < 6; variable++) {
  store<u64>(VARIABLE_ROWS + 8 * variable, ~(u64.MAX_VALUE / ((u64(1) << (u64(1) << variable)) + 1)));
}

/** The rows of a word in which one of the first six variables is 1. */
export function rowsWith(variable: i32): u64 {
  return load<u64>(VARIABLE_ROWS + (usize(variable) << 3));
}

/** One word of the table of a variable. */
export function variableWord(variable: i32, word: i32): u64 {
  return variable < 6 ? rowsWith(variable) : u64(-i64((word >> (variable - 6)) & 1));
}

/** The same for a vector of two words. */
export function variableVector(variable: i32, vector: i32): v128 {
  return i64x2.replace_lane(i64x2.splat(variableWord(variable, 2 * vector)), 1, variableWord(variable, 2 * vector + 1));
}

export function countBits(bits: v128): i32 {
  return i32(popcnt(i64x2.extract_lane(bits, 0)) + popcnt(i64x2.extract_lane(bits, 1)));
}

export function wordCount(variables: i32): i32 {
  return 1 << max(0, variables - 6);
}

export function wordAt(table: usize, word: i32): u64 {
  return load<u64>(table + (usize(word) << 3));
}

export function setWord(table: usize, word: i32, bits: u64): void {
  store<u64>(table + (usize(word) << 3), bits);
}

export function valueAt(table: usize, row: i32): i32 {
  return i32(wordAt(table, row >> 6) >> u64(row)) & 1;
}

/** Sets a row that was 0. */
export function setRow(table: usize, row: i32, value: i32): void {
  setWord(table, row >> 6, wordAt(table, row >> 6) | (u64(value) << u64(row)));
}

export function clearTable(table: usize, variables: i32): void {
  for (let word = 0; word < wordCount(variables); word++) setWord(table, word, 0);
}

export function copyTable(to: usize, from: usize, variables: i32): void {
  for (let word = 0; word < wordCount(variables); word++) setWord(to, word, wordAt(from, word));
}

/** Makes a short table, whose other rows are 0, fill its word. */
export function repeatTable(table: usize, variables: i32): void {
  for (let variable = variables; variable < 6; variable++) {
    setWord(table, 0, wordAt(table, 0) | (wordAt(table, 0) << (u64(1) << u64(variable))));
  }
}

export function dependsOn(table: usize, variables: i32, variable: i32): bool {
  for (let word = 0; word < wordCount(variables); word++) {
    const bits = wordAt(table, word);
    if (variable < 6) {
      if (((bits << (u64(1) << u64(variable))) ^ bits) & rowsWith(variable)) return true;
    } else if (bits !== wordAt(table, word ^ (1 << (variable - 6)))) return true;
  }
  return false;
}

/** Exchanges two variables, where `low < high`. A table of several words is taken a vector of two at a time. */
export function swapVariables(table: usize, variables: i32, low: i32, high: i32): void {
  const end = table + (usize(wordCount(variables)) << 3);
  if (variables <= 6) setWord(table, 0, swappedInWord(wordAt(table, 0), low, high));
  else if (high < 6) swapWithinWords(table, end, low, high);
  else if (low < 6 && high > 6) swapAcrossVectors(table, end, low, usize(8) << usize(high - 6));
  else swapAcrossWords(table, wordCount(variables), low, 1 << (high - 6));
}

function swapWithinWords(table: usize, end: usize, low: i32, high: i32): void {
  const rising = i64x2.splat(rowsWith(low) & ~rowsWith(high));
  const distance = (1 << high) - (1 << low);
  for (let at = table; at < end; at += 16) {
    const bits = v128.load(at);
    const change = v128.and(v128.xor(i64x2.shr_u(bits, distance), bits), rising);
    v128.store(at, v128.xor(v128.xor(bits, change), i64x2.shl(change, distance)));
  }
}

/** The rows in which the higher variable is 1 lie `step` bytes on. */
function swapAcrossVectors(table: usize, end: usize, low: i32, step: usize): void {
  const lowRows = i64x2.splat(~rowsWith(low));
  for (let offset: usize = 0; table + offset < end; offset = (offset + step + 16) & ~step) {
    const bits = v128.load(table + offset);
    const other = v128.load(table + offset + step);
    const change = v128.and(v128.xor(i64x2.shr_u(bits, 1 << low), other), lowRows);
    v128.store(table + offset + step, v128.xor(other, change));
    v128.store(table + offset, v128.xor(bits, i64x2.shl(change, 1 << low)));
  }
}

/** The same for a `step` in words. */
function swapAcrossWords(table: usize, words: i32, low: i32, step: i32): void {
  for (let word = 0; word < words; word = (word + step + 1) & ~step) {
    const bits = wordAt(table, word);
    if (low < 6) {
      const other = wordAt(table, word + step);
      const change = ((bits >> u64(1 << low)) ^ other) & ~rowsWith(low);
      setWord(table, word + step, other ^ change);
      setWord(table, word, bits ^ (change << u64(1 << low)));
    } else if (word & (1 << (low - 6))) {
      const other = word + step - (1 << (low - 6));
      setWord(table, word, wordAt(table, other));
      setWord(table, other, bits);
    }
  }
}

/** A word with two of its six variables exchanged, where `low < high`. */
export function swappedInWord(bits: u64, low: i32, high: i32): u64 {
  const distance = u64((1 << high) - (1 << low));
  const change = ((bits >> distance) ^ bits) & rowsWith(low) & ~rowsWith(high);
  return bits ^ change ^ (change << distance);
}
