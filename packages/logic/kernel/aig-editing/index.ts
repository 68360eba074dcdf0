// Editing an AIG, in AssemblyScript. `src/aig-editing` has the classes through which JavaScript uses it.
import { Draft } from './draft';
import { Window } from './window';

export * from './editor';
export { resubstitute, startResubstitution } from './resubstitution';

export function newDraft(): Draft {
  return new Draft();
}

export function beginDraft(draft: Draft, root: i32): void {
  draft.begin(root);
}

export function draftAnd(draft: Draft, a: i32, b: i32): i32 {
  return draft.and(a, b);
}

export function draftHas(draft: Draft, a: i32, b: i32): bool {
  return draft.has(a, b);
}

export function draftLevel(draft: Draft, literal: i32): i32 {
  return draft.level(literal);
}

export function draftCost(draft: Draft): i32 {
  return draft.cost;
}

export function commitDraft(draft: Draft, literal: i32): i32 {
  return draft.commit(literal);
}

export function newWindow(maxLeaves: i32): Window {
  return new Window(maxLeaves, 0);
}

/** Returns the size. */
export function openWindow(window: Window, root: i32, fanoutFree: bool): i32 {
  window.open(root, fanoutFree);
  return window.size;
}

export function windowLeafCount(window: Window): i32 {
  return window.leafCount;
}

export function windowNode(window: Window, place: i32): i32 {
  return window.nodes[place];
}

export function shiftWindow(window: Window, change: i32): i32 {
  return window.shiftCone(change);
}

export function simulateWindow(window: Window): void {
  window.simulate();
}

/** 32 bits of a node's table. */
export function windowWord(window: Window, place: i32, word: i32): i32 {
  return changetype<StaticArray<i32>>(window.tables)[4 * place * window.vectors + word];
}
