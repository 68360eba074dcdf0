// A network of LUTs, laid out as `LutColumns` in `src/lut-editing` fills and reads it. Input `index` of a node is the
// pin `(node << pinShift) + index`.
import { wordCount } from './tables';

export const WIDEST_LUT: i32 = 12;

export let inputCount: i32 = 0;
export let pinShift: i32 = 0;
export let tableWords: i32 = 0;
export let sizes = new StaticArray<u8>(0);
/** By pin: the node that it reads. */
export let drivers = new StaticArray<i32>(0);
export let tables = new StaticArray<u64>(0);

export function allocateLuts(nodes: i32, inputs: i32, width: i32): void {
  inputCount = inputs;
  pinShift = width <= 8 ? 3 : 4;
  tableWords = wordCount(width);
  sizes = new StaticArray<u8>(nodes);
  drivers = new StaticArray<i32>(nodes << pinShift);
  tables = new StaticArray<u64>(nodes * tableWords);
}

export function sizeOf(node: i32): i32 {
  return i32(sizes[node]);
}

export function faninOf(node: i32, index: i32): i32 {
  return drivers[(node << pinShift) + index];
}

export function setFanin(node: i32, index: i32, fanin: i32): void {
  drivers[(node << pinShift) + index] = fanin;
}

export function tableOf(node: i32): usize {
  return changetype<usize>(tables) + (usize(node * tableWords) << 3);
}
