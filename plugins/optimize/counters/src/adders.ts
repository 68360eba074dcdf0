import { Aig, literalOf, nodeOf } from 'riffler/netlist';
import { appendTo } from 'riffler/solvers';
import { Triples } from './triples.ts';

const PARITY_OF_THREE = 0x96;
const PARITY_OF_TWO = 0x66;
/** By truth table: which inputs of a majority are complemented. Its complement is a majority too. */
const MAJORITIES: ReadonlyMap<number, number> = new Map(
  Array.from({ length: 8 }, (_, phases) => {
    const [a, b, c] = [0xaa, 0xcc, 0xf0].map((table, at) => ((phases >> at) & 1 ? table ^ 0xff : table));
    return [(a & b) | (a & c) | (b & c), phases];
  }),
);

/**
 * Three literals that add up to `sum + 2 * carry`, as they still do if all five are complemented. The third input of a
 * half adder is a constant. A lone XOR is an adder whose carry has been dropped.
 */
export interface Adder {
  readonly inputs: readonly number[];
  readonly sum: number;
  readonly carry: number | undefined;
  /** Its gates. */
  readonly cone: ReadonlySet<number>;
}

/** The XORs of two signals: the nodes that each reads, and the XORs that read each node. */
export interface Xors {
  readonly operands: Map<number, readonly [number, number]>;
  readonly readers: Map<number, number[]>;
}

/** The adder that each node is an output of. Full adders come first, since each holds two half adders. */
export function findAdders(aig: Aig, readers: Int32Array): { producers: (Adder | undefined)[]; xors: Xors } {
  const triples = new Triples(aig);
  const producers = new Array<Adder | undefined>(aig.nodeCount).fill(undefined);
  const add = (inputs: number[], parity: number, carry: number | undefined): void => {
    const outputs = carry === undefined ? [nodeOf(parity)] : [nodeOf(parity), nodeOf(carry)];
    if (outputs.some((node) => producers[node])) return;
    const sum = inputs.reduce((literal, input) => literal ^ (input & 1), parity);
    const adder = { inputs, sum, carry, cone: coneOf(aig, outputs, inputs) };
    for (const node of outputs) producers[node] = adder;
  };

  const parities = new Map<string, number>();
  const majorities: { node: number; leaves: number[]; phases: number }[] = [];
  const pairs: { parity: number; a: number; b: number }[] = [];
  for (let node = aig.firstAnd; node < aig.nodeCount; node++) {
    triples.forEach(node, (table, a, b, c) => {
      const plain = table & 1 ? table ^ 0xff : table;
      const phases = MAJORITIES.get(table);
      if (plain === PARITY_OF_THREE) parities.set(`${a},${b},${c}`, literalOf(node, plain !== table));
      else if (plain === PARITY_OF_TWO && c === 0) pairs.push({ parity: literalOf(node, plain !== table), a, b });
      else if (phases !== undefined) majorities.push({ node, leaves: [a, b, c], phases });
    });
  }
  for (const { node, leaves, phases } of majorities) {
    const parity = parities.get(leaves.join());
    const inputs = leaves.map((leaf, at) => literalOf(leaf) ^ ((phases >> at) & 1));
    if (parity !== undefined) add(inputs, parity, literalOf(node));
  }
  const xors: Xors = { operands: new Map(), readers: new Map() };
  for (const { parity, a, b } of pairs) {
    xors.operands.set(nodeOf(parity), [a, b]);
    for (const operand of [a, b]) appendTo(xors.readers, operand, nodeOf(parity));
    if (producers[nodeOf(parity)]) continue;
    const inside = coneOf(aig, [nodeOf(parity)], [literalOf(a), literalOf(b)]);
    for (let phases = 0; phases < 4; phases++) {
      const inputs = [literalOf(a) ^ (phases & 1), literalOf(b) ^ (phases >> 1), Aig.FALSE];
      const carry = aig.find(inputs[0], inputs[1]);
      if (carry > 0 && readers[nodeOf(carry)] > readsOf(aig, inside, nodeOf(carry))) add(inputs, parity, carry);
    }
    add([literalOf(a), literalOf(b), Aig.FALSE], parity, undefined);
  }
  return { producers, xors };
}

/** How many fanins of some gates are `node`. */
export function readsOf(aig: Aig, gates: Iterable<number>, node: number): number {
  let reads = 0;
  for (const gate of gates) reads += Number(nodeOf(aig.left[gate]) === node) + Number(nodeOf(aig.right[gate]) === node);
  return reads;
}

function coneOf(aig: Aig, outputs: readonly number[], inputs: readonly number[]): Set<number> {
  const leaves = inputs.map(nodeOf);
  const cone = new Set(outputs);
  for (const node of cone) {
    for (const fanin of [nodeOf(aig.left[node]), nodeOf(aig.right[node])]) if (!leaves.includes(fanin)) cone.add(fanin);
  }
  return cone;
}
