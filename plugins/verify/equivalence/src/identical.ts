import { type Logic, type Network, wordCount } from 'riffler/netlist';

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

/** Whether two networks have the same LUTs behind their outputs, however these are numbered. */
export function areIsomorphic(a: Network, b: Network): boolean {
  if (a.inputCount !== b.inputCount || a.outputs.length !== b.outputs.length) return false;
  const partners = new Int32Array(a.nodeCount).fill(-1);
  const pair = (node: number, other: number): boolean => {
    if (partners[node] < 0) partners[node] = other;
    return partners[node] === other && (a.isInput(node) ? node === other : !b.isInput(other));
  };
  if (!a.outputs.every((node, at) => pair(node, b.outputs[at]))) return false;
  for (let node = a.nodeCount - 1; node >= a.inputCount; node--) {
    const other = partners[node];
    if (other < 0) continue;
    const size = a.faninCount(node);
    if (size !== b.faninCount(other) || !a.hasTable(node) || !b.hasTable(other)) return false;
    for (let index = 0; index < size; index++) if (!pair(a.fanin(node, index), b.fanin(other, index))) return false;
    for (let word = 0; word < wordCount(size); word++) {
      if (a.words[a.wordStart[node] + word] !== b.words[b.wordStart[other] + word]) return false;
    }
  }
  return true;
}
