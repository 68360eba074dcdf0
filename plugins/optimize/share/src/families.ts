import { type Patch, Timing, type WideGate, wideGates } from 'riffler/logic';
import { PriorityCuts } from 'riffler/mapping';
import { Aig, type Design, fanoutCounts, nodeOf } from 'riffler/netlist';
import { appendTo } from 'riffler/solvers';
import { SharedSubsets } from './subsets.ts';

const FEWEST_GATES = 3;
/** The search is quadratic in a family's operands. */
const MOST_OPERANDS = 40_000;
/** A family is mapped without the logic around it, so a small gain may be none. */
const WORTHWHILE = 0.9;
const CUTS = 8;

/** Rebuilds each family of wide gates from shared subsets, if it then maps to fewer LUTs. */
export function shareSubsets(patch: Patch, design: Design, lutSize: number, keepsDepth: boolean): void {
  const { source } = patch;
  const gates = wideGates(source, fanoutCounts(source), true).filter(({ operands }) => operands.length > lutSize);
  for (const family of familiesOf(gates)) {
    const operands = family.flatMap((gate) => gate.operands.map(nodeOf));
    const leaves = new Set(operands);
    const isWorthTrying = family.length >= FEWEST_GATES && operands.length >= 2 * leaves.size;
    if (!isWorthTrying || operands.length > MOST_OPERANDS) continue;
    const literals = new SharedSubsets(patch.gates, family, lutSize).build();
    const [before, after] = [family.map(({ literal }) => literal), literals].map((roots) =>
      mapped(design, excerpt(patch, roots, [...leaves]), lutSize),
    );
    if (after.luts > WORTHWHILE * before.luts || (keepsDepth && after.depth > before.depth)) continue;
    for (const [at, { literal, operands: own }] of family.entries()) {
      patch.claims.push({ node: nodeOf(literal), literals: [literals[at] ^ (literal & 1)], leaves: own.map(nodeOf) });
    }
  }
}

/** Gates of one kind that are linked by common operands. */
function familiesOf(gates: readonly WideGate[]): WideGate[][] {
  const keyOf = (gate: WideGate, operand: number): number => 2 * operand + Number(gate.isXor);
  const users = new Map<number, WideGate[]>();
  for (const gate of gates) for (const operand of gate.operands) appendTo(users, keyOf(gate, operand), gate);
  const rest = new Set(gates);
  return Array.from(rest, (first) => {
    const family = new Set([first]);
    for (const gate of family) {
      rest.delete(gate);
      for (const operand of gate.operands) {
        for (const user of users.get(keyOf(gate, operand)) ?? []) family.add(user);
        users.delete(keyOf(gate, operand));
      }
    }
    return [...family];
  });
}

/** The logic between `leaves` and `roots`, as a graph of its own. */
function excerpt({ source, gates }: Patch, roots: readonly number[], leaves: readonly number[]): Aig {
  const aig = new Aig(leaves.length);
  const images = new Map([[0, Aig.FALSE], ...leaves.map((leaf, input): [number, number] => [leaf, aig.input(input)])]);
  const graphOf = (node: number): Aig => (node < source.nodeCount ? source : gates);
  const cone = new Set(roots.map(nodeOf));
  for (const node of cone) {
    if (!images.has(node)) cone.add(nodeOf(graphOf(node).left[node])).add(nodeOf(graphOf(node).right[node]));
  }
  const imageOf = (literal: number): number => (images.get(nodeOf(literal)) ?? Aig.FALSE) ^ (literal & 1);
  for (const node of [...cone].sort((a, b) => a - b)) {
    const { left, right } = graphOf(node);
    if (!images.has(node)) images.set(node, aig.and(imageOf(left[node]), imageOf(right[node])));
  }
  aig.outputs = roots.map(imageOf);
  return aig;
}

function mapped(design: Design, logic: Aig, lutSize: number): { luts: number; depth: number } {
  const alone = { ...design, logic, inputs: [], outputs: [], registers: [], boxes: [], annotations: new Map() };
  const mapper = new PriorityCuts(logic, new Timing(alone), lutSize, CUTS);
  mapper.pass('depth');
  const depth = Math.max(...mapper.outputArrivals());
  for (const pass of ['flow', 'exact'] as const) {
    mapper.require(Number.POSITIVE_INFINITY);
    mapper.pass(pass);
  }
  return { luts: mapper.cover().references().subarray(logic.firstAnd).filter(Boolean).length, depth };
}
