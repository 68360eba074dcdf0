import type { PatchCounter, SumClaim } from 'riffler/logic';
import { type Aig, nodeOf, variableWord, wordCount } from 'riffler/netlist';

const MOST_INPUTS = 8;
const MOST_GATES = 256;

/**
 * Whether both sides of a claim give the same bits. Each counter is checked on all values of its inputs, and is then an
 * equation. If those add up to say that the two numbers are equal, so are their bits. `gates` is a patch on `source`.
 */
export function sumHolds({ before, after }: SumClaim, source: Aig, gates: Aig): boolean {
  const width = before.bits.length;
  const isLiteral = (literal: number): boolean => literal >>> 0 === literal && nodeOf(literal) < gates.nodeCount;
  const isReplaceable = (literal: number): boolean =>
    source.isAnd(nodeOf(literal)) && nodeOf(literal) < source.nodeCount;
  if (after.bits.length !== width || !before.bits.every(isReplaceable)) return false;
  // By node, with node 0 for the constant term.
  const coefficients = new Map<number, bigint>();
  const add = (node: number, amount: bigint): void => {
    coefficients.set(node, (coefficients.get(node) ?? 0n) + amount);
  };
  const weigh = (literal: number, weight: number, sign: bigint): void => {
    const amount = sign << BigInt(weight);
    if (literal & 1) add(0, amount);
    if (nodeOf(literal) > 0) add(nodeOf(literal), literal & 1 ? -amount : amount);
  };
  for (const [{ counters, bits }, sign] of [
    [before, 1n],
    [after, -1n],
  ] as const) {
    if (!bits.every(isLiteral)) return false;
    for (const [weight, literal] of bits.entries()) weigh(literal, weight, sign);
    for (const counter of counters) {
      const { weight, inputs, outputs } = counter;
      if (!(weight >>> 0 === weight && weight < width) || ![...inputs.flat(), ...outputs].every(isLiteral))
        return false;
      if (!counts(counter, width - weight, source, gates)) return false;
      for (const [shift, column] of inputs.entries())
        for (const literal of column) weigh(literal, weight + shift, sign);
      for (const [shift, literal] of outputs.entries()) weigh(literal, weight + shift, -sign);
    }
  }
  return [...coefficients.values()].every((coefficient) => BigInt.asUintN(width, coefficient) === 0n);
}

/** Whether the outputs are the sum of the inputs, in its lowest `width` bits. */
function counts({ inputs, outputs }: PatchCounter, width: number, source: Aig, gates: Aig): boolean {
  const leaves = [...new Set(inputs.flat().map(nodeOf))].filter((node) => node > 0);
  if (leaves.length > MOST_INPUTS) return false;
  const graphOf = (node: number): Aig => (node < source.nodeCount ? source : gates);
  const isInner = (node: number): boolean => node > 0 && !leaves.includes(node);
  const cone = new Set(outputs.map(nodeOf).filter(isInner));
  for (const node of cone) {
    if (!source.isAnd(node) || cone.size > MOST_GATES) return false;
    const { left, right } = graphOf(node);
    for (const fanin of [nodeOf(left[node]), nodeOf(right[node])]) if (isInner(fanin)) cone.add(fanin);
  }
  const order = [...cone].sort((a, b) => a - b);
  for (let word = 0; word < wordCount(leaves.length); word++) {
    const values = new Map(leaves.map((node, variable) => [node, variableWord(variable, word)]));
    const wordOf = (literal: number): number => (values.get(nodeOf(literal)) ?? 0) ^ -(literal & 1);
    for (const node of order) values.set(node, wordOf(graphOf(node).left[node]) & wordOf(graphOf(node).right[node]));
    // The sum for 32 rows at once, a word for each of its bits.
    const sum = new Int32Array(Math.min(width, inputs.length + inputs.flat().length + outputs.length));
    for (const [shift, column] of inputs.entries()) {
      for (const literal of column) {
        for (let bit = shift, carry = wordOf(literal); bit < sum.length; bit++) {
          sum[bit] ^= carry;
          carry &= ~sum[bit];
        }
      }
    }
    if (sum.some((bits, at) => bits !== wordOf(outputs[at] ?? 0))) return false;
  }
  return true;
}
