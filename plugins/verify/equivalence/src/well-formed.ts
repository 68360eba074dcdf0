import type { Logic } from 'riffler/netlist';

/** Whether a graph that came with a hint can be walked safely in place of `like`. The core has not seen it. */
export function isWellFormed(logic: Logic | undefined, like: Logic): logic is Logic {
  if (logic?.inputCount !== like.inputCount) return false;
  if (logic.kind === 'network') {
    for (let node = logic.inputCount; node < logic.nodeCount; node++) {
      for (let index = 0; index < logic.faninCount(node); index++) {
        if (!(logic.fanin(node, index) >= 0 && logic.fanin(node, index) < node)) return false;
      }
    }
    return logic.outputs.every((node) => node >>> 0 === node && node < logic.nodeCount);
  }
  for (let node = logic.firstAnd; node < logic.nodeCount; node++) {
    const latest = Math.max(logic.left[node] >>> 1, logic.right[node] >>> 1, (logic.choices?.[node] ?? 0) >>> 1);
    if (latest >= node) return false;
  }
  return logic.outputs.every((literal) => literal >>> 0 === literal && literal < 2 * logic.nodeCount);
}
