// The circuits, which `src/library.ts` loads and describes.

/** Comes from JavaScript, and is never 0. */
declare function lookUp(table: i32): i32;

export let circuits = new StaticArray<u8>(0);
const matches = new StaticArray<i32>(1 << 16);

export function allocateCircuits(bytes: i32): void {
  circuits = new StaticArray<u8>(bytes);
}

export function matchOf(table: i32): i32 {
  if (matches[table] === 0) matches[table] = lookUp(table);
  return matches[table];
}
