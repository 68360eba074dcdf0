import { type Aig, isComplemented, nodeOf, not } from '@riffler/netlist';

/** A wider gate is left as it is. */
const WIDEST = 1024;

/** A tree of ANDs, or of XORs, seen as one gate. */
export interface WideGate {
  /** The literal that is the AND or the XOR of the operands. */
  readonly literal: number;
  readonly isXor: boolean;
  /** Those of an XOR are not complemented, and may repeat. */
  readonly operands: readonly number[];
}

/**
 * The gates of three or more operands. A node that several gates of its own kind read is part of each of them if
 * `throughShared` is set, and otherwise a gate itself.
 */
export function wideGates(aig: Aig, readers: Int32Array, throughShared: boolean): WideGate[] {
  const { left, right } = aig;
  const isXor = (node: number): boolean => {
    const [a, b] = [nodeOf(left[node]), nodeOf(right[node])];
    return (
      isComplemented(left[node] & right[node]) && aig.isAnd(a) && left[a] === not(left[b]) && right[a] === not(right[b])
    );
  };
  const inputsOf = (node: number): number[] => {
    const gate = isXor(node) ? nodeOf(left[node]) : node;
    return [left[gate], right[gate]];
  };
  const isPartOf = (node: number, literal: number): boolean => {
    const fanin = nodeOf(literal);
    if (!aig.isAnd(fanin) || isXor(fanin) !== isXor(node) || (!isXor(node) && isComplemented(literal))) return false;
    return throughShared || readers[fanin] === (isXor(node) ? 2 : 1);
  };
  const isReached = new Uint8Array(aig.nodeCount);
  const isRoot = new Uint8Array(aig.nodeCount);
  for (const literal of aig.outputs) isRoot[nodeOf(literal)] = 1;
  const gates: WideGate[] = [];
  for (let node = aig.nodeCount - 1; node >= aig.firstAnd; node--) {
    if (!isReached[node] && !isRoot[node]) continue;
    for (const literal of inputsOf(node)) (isPartOf(node, literal) ? isReached : isRoot)[nodeOf(literal)] = 1;
  }
  for (let node = aig.firstAnd; node < aig.nodeCount; node++) {
    if (!isRoot[node]) continue;
    const operands: number[] = [];
    const pending = inputsOf(node);
    let flip = 0;
    for (let next = pending.pop(); next !== undefined && operands.length <= WIDEST; next = pending.pop()) {
      const phase = isXor(node) ? next & 1 : 0;
      flip ^= phase;
      if (isRoot[nodeOf(next)] || !isReached[nodeOf(next)] || !isPartOf(node, next)) operands.push(next ^ phase);
      else pending.push(...inputsOf(nodeOf(next)));
    }
    const isWide = operands.length > 2 && operands.length <= WIDEST;
    if (isWide) gates.push({ literal: 2 * node + flip, isXor: isXor(node), operands });
  }
  return gates;
}
