// The changes made so far, in the format of `networkEdits`.
import { faninOf, sizeOf, tableOf } from '../../../../packages/logic/kernel/luts';

export const REMOVAL: i32 = -1;
export const HANDOVER: i32 = -2;

export let log = new StaticArray<i32>(4096);
export let logLength: i32 = 0;

/** The caller then appends the number of observers, and each of them. */
export function logDefinition(node: i32): void {
  const size = sizeOf(node);
  append(node);
  append(size);
  for (let index = 0; index < size; index++) append(faninOf(node, index));
  for (let word = 0; word < 1 << max(0, size - 5); word++) append(load<i32>(tableOf(node) + (usize(word) << 2)));
}

export function append(entry: i32): void {
  if (logLength === log.length) {
    const longer = new StaticArray<i32>(2 * logLength);
    memory.copy(changetype<usize>(longer), changetype<usize>(log), usize(logLength) << 2);
    log = longer;
  }
  log[logLength++] = entry;
}
