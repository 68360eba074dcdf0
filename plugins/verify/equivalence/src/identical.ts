import type { Logic } from '@riffler/netlist';

/** Whether two pieces of logic are the same node for node, choices included. */
export function areIdentical(a: Logic, b: Logic): boolean {
  if (a.kind !== b.kind || a.inputCount !== b.inputCount || a.nodeCount !== b.nodeCount) return false;
  const others = b.columns();
  return a.columns().every((column, index) => {
    const other = others[index];
    for (let at = 0; at < column.length; at++) if (column[at] !== other[at]) return false;
    return column.length === other.length;
  });
}
