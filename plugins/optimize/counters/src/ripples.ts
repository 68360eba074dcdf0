import type { Patch, PatchClaim } from 'riffler/logic';
import { Aig, fanoutCounts, literalOf, nodeOf } from 'riffler/netlist';
import { appendTo, BddManager } from 'riffler/solvers';
import { type Adder, findAdders, type Xors } from './adders.ts';

/** The most operands of one adder, and the BDD nodes that it may take. */
const MOST_OPERANDS = 1024;
const MOST_NODES = 400_000;

/** A claim that a carry is a majority. */
interface Ripple extends PatchClaim {
  /** Whether the three nodes that it reads come before the carry. Such claims cannot close a cycle. */
  readonly isInOrder: boolean;
}

/**
 * Turns the look-ahead adder at the end of a tree of full adders into a ripple adder. Only then is it made of adders
 * too, and one heap with the tree.
 */
export function rippleFinalAdders(patch: Patch): void {
  const { source } = patch;
  const { producers, xors } = findAdders(source, fanoutCounts(source));
  const fanouts = new Map<number, number[]>();
  for (let node = source.firstAnd; node < source.nodeCount; node++) {
    appendTo(fanouts, nodeOf(source.left[node]), node);
    appendTo(fanouts, nodeOf(source.right[node]), node);
  }
  const isFull = (node: number): boolean => (producers[node]?.inputs[2] ?? Aig.FALSE) > Aig.TRUE;
  const endsTree = (node: number): boolean => isFull(node) && Boolean(producers[node]?.inputs.map(nodeOf).some(isFull));
  const visited = new Set<number>();
  const ripples: Ripple[] = [];
  for (const [node, adder] of producers.entries()) {
    if (nodeOf(adder?.carry ?? 0) !== node || !adder || visited.has(node) || !xors.readers.has(node)) continue;
    const walk = new CarryWalk(patch, fanouts, xors, visited);
    const claims = walk.from(adder, producers);
    if (walk.operands.some(endsTree)) ripples.push(...claims);
  }
  // In redundant logic, the gate with a carry's function may lie in the cone of the carry before it.
  const isAcyclic = ripples.every(({ isInOrder }) => isInOrder) || patch.spliced({ ...patch, claims: ripples });
  for (const { isInOrder, ...claim } of ripples) if (isAcyclic || isInOrder) patch.claims.push(claim);
}

/** Follows the carries of an adder by their functions, over its operands, whatever logic makes them. */
class CarryWalk {
  readonly operands: number[] = [];
  private readonly patch: Patch;
  private readonly fanouts: ReadonlyMap<number, readonly number[]>;
  private readonly xors: Xors;
  private readonly visited: Set<number>;
  private readonly manager: BddManager = new BddManager();
  private readonly functions: Map<number, number> = new Map();
  /** The reverse of `functions`: a literal for each BDD. */
  private readonly literals: Map<number, number> = new Map();

  constructor(patch: Patch, fanouts: ReadonlyMap<number, readonly number[]>, xors: Xors, visited: Set<number>) {
    this.patch = patch;
    this.fanouts = fanouts;
    this.xors = xors;
    this.visited = visited;
  }

  /** A claim for each carry that is not yet the output of an adder on the carry before it. */
  from(first: Adder, producers: readonly (Adder | undefined)[]): Ripple[] {
    const claims: Ripple[] = [];
    this.manager.attempt(() => {
      for (const literal of first.inputs) if (literal > Aig.TRUE) this.admit(nodeOf(literal));
      for (let carry = nodeOf(first.carry ?? 0); this.operands.length < MOST_OPERANDS;) {
        this.visited.add(carry);
        const next = this.after(carry);
        if (!next || this.visited.has(nodeOf(next.literal))) break;
        const node = nodeOf(next.literal);
        if (!producers[node]?.inputs.some((literal) => nodeOf(literal) === carry)) {
          const { gates } = this.patch;
          const [a, b, c] = next.inputs;
          const majority = gates.or(gates.and(a, b), gates.and(c, gates.xor(a, b)));
          const isInOrder = next.inputs.every((input) => nodeOf(input) < node);
          claims.push({
            node,
            literals: [majority ^ (next.literal & 1)],
            leaves: this.operands.toReversed(),
            isInOrder,
          });
        }
        carry = node;
      }
    }, MOST_NODES);
    return claims;
  }

  /** The carry out of the column that `carry` enters, and the three literals whose majority it is. */
  private after(carry: number): { literal: number; inputs: number[] } | undefined {
    const { xors, manager } = this;
    const [sum] = xors.readers.get(carry) ?? [];
    const half = xors.operands.get(sum)?.find((node) => node !== carry);
    if (half === undefined || !this.functions.has(carry)) return undefined;
    const pair = xors.operands.get(half);
    for (const node of pair ?? [half]) this.admit(node);
    for (const [a, b] of pair ? [pair, [half, 0]] : [[half, 0]]) {
      for (let phases = 0; phases < 4; phases++) {
        const inputs = [literalOf(a) ^ (phases & 1), literalOf(b) ^ (phases >> 1), literalOf(carry)];
        const [x, y, z] = inputs.map((literal) => this.functionOf(literal));
        const literal = this.literals.get(manager.ite(manager.xor(x, y), z, x));
        // The ANDs inside the XOR of the sum are such majorities too, but carry nowhere.
        const isCarry = literal !== undefined && (b !== 0 || xors.readers.has(nodeOf(literal)));
        if (isCarry && inputs.every((input) => nodeOf(input) !== nodeOf(literal))) return { literal, inputs };
      }
    }
    return undefined;
  }

  private functionOf(literal: number): number {
    return (this.functions.get(nodeOf(literal)) ?? BddManager.FALSE) ^ (literal & 1);
  }

  /** Makes a node the new top variable, and gives a function to each gate that reads only nodes that have one. */
  private admit(operand: number): void {
    const { functions, literals, manager } = this;
    const { left, right } = this.patch.source;
    if (functions.has(operand)) return;
    functions.set(operand, manager.variable(2 * MOST_OPERANDS - this.operands.push(operand)));
    const defined = [operand];
    for (const node of defined) {
      for (const gate of this.fanouts.get(node) ?? []) {
        if (functions.has(gate) || !functions.has(nodeOf(left[gate])) || !functions.has(nodeOf(right[gate]))) continue;
        const f = manager.and(this.functionOf(left[gate]), this.functionOf(right[gate]));
        functions.set(gate, f);
        if (!literals.has(f)) literals.set(f, literalOf(gate)).set(f ^ 1, literalOf(gate, true));
        defined.push(gate);
      }
    }
  }
}
