import { type Aig, literalOf, nodeOf, not } from 'riffler/netlist';
import { BddManager } from 'riffler/solvers';

/** How many levels of the gates that several cones share are taken into each. */
const SHARED_LEVELS = 3;
/** The next test of a list is looked for among so many variables from the top of its BDD. */
const LOOKAHEAD = 8;
const NODES_PER_GATE = 64;

/** If `literal` is true, and no test before it was, the result is `value`. */
export interface Test {
  readonly literal: number;
  readonly value: number;
}

/** A function as a chain of "if" and "else". Priorities, carries and wide gates are such. */
export interface DecisionList {
  readonly tests: readonly Test[];
  readonly otherwise: number;
}

/** Reads the decision lists of cones, whatever gates they are made of. */
export class ListReader {
  private readonly aig: Aig;
  private readonly readers: Int32Array;
  private readonly levels: Int32Array;

  constructor(aig: Aig, readers: Int32Array, levels: Int32Array) {
    this.aig = aig;
    this.readers = readers;
    this.levels = levels;
  }

  /** The list of a node's fanout-free cone, over a cut that reaches as far into shared gates as leaves it one. */
  read(root: number): { list: DecisionList; leaves: number[] } | undefined {
    let tried = -1;
    for (let reach = SHARED_LEVELS; reach >= 0; reach--) {
      const { inner, leaves } = this.cone(root, reach);
      if (inner.length === tried) continue;
      tried = inner.length;
      const manager = new BddManager();
      const list = manager.attempt(
        () => listOf(manager, this.collapse(manager, inner, leaves), leaves),
        NODES_PER_GATE * inner.length,
      );
      if (list) return { list, leaves };
    }
    return undefined;
  }

  /** The gates in rising order, and the leaves with those nearest the root first. */
  private cone(root: number, reach: number): { inner: number[]; leaves: number[] } {
    const { aig, readers, levels } = this;
    // For each node that is met, how many levels of shared gates lie between it and the root.
    const depths = new Map([[root, 0]]);
    const inner = new Set<number>();
    for (const [node, depth] of depths) {
      if (!aig.isAnd(node) || depth > reach) continue;
      inner.add(node);
      for (const fanin of [nodeOf(aig.left[node]), nodeOf(aig.right[node])]) {
        if (!depths.has(fanin)) depths.set(fanin, depth + Number(depth > 0 || readers[fanin] > 1));
      }
    }
    const seen = new Set<number>();
    const pending = [root];
    for (let node = pending.pop(); node !== undefined; node = pending.pop()) {
      if (seen.has(node)) continue;
      seen.add(node);
      if (!inner.has(node)) continue;
      pending.push(...[nodeOf(aig.left[node]), nodeOf(aig.right[node])].sort((a, b) => levels[b] - levels[a]));
    }
    return { inner: [...inner].sort((a, b) => a - b), leaves: [...seen].filter((node) => !inner.has(node)) };
  }

  private collapse(manager: BddManager, inner: readonly number[], leaves: readonly number[]): number {
    const functions = new Map(leaves.map((leaf, variable) => [leaf, manager.variable(variable)]));
    const functionOf = (literal: number): number => (functions.get(nodeOf(literal)) ?? 0) ^ (literal & 1);
    for (const node of inner) {
      functions.set(node, manager.and(functionOf(this.aig.left[node]), functionOf(this.aig.right[node])));
    }
    return functionOf(literalOf(inner[inner.length - 1]));
  }
}

function listOf(manager: BddManager, f: number, leaves: readonly number[]): DecisionList | undefined {
  const tests: Test[] = [];
  let rest = f;
  while (rest > BddManager.TRUE) {
    const before = rest;
    const top = manager.topVariable(rest);
    for (let variable = top; variable < top + LOOKAHEAD && rest === before; variable++) {
      const [low, high] = [false, true].map((value) =>
        variable === top ? manager.branch(rest, top, value) : manager.cofactor(rest, variable, value),
      );
      if (low > BddManager.TRUE && high > BddManager.TRUE) continue;
      const decides = high <= BddManager.TRUE;
      tests.push({ literal: literalOf(leaves[variable], !decides), value: decides ? high : low });
      rest = decides ? low : high;
    }
    if (rest === before) return undefined;
  }
  return { tests, otherwise: rest };
}

/**
 * A key that two lists share just if they give the same wherever the literals of `failed` are false. Neighbouring tests
 * of one value may come in any order, and the last test may be turned round.
 */
export function keyOf({ tests, otherwise }: DecisionList, failed: readonly number[]): string {
  const known = new Set(failed);
  const live: Test[] = [];
  let last = otherwise;
  for (const test of tests) {
    if (known.has(not(test.literal))) {
      last = test.value;
      break;
    }
    if (!known.has(test.literal)) live.push(test);
    known.add(test.literal);
  }
  while (live.at(-1)?.value === last) live.pop();
  const final = live.pop();
  if (!final) return String(last);
  const { value } = live.at(-1) ?? { value: 1 };
  live.push(final.value === value ? final : { literal: not(final.literal), value });
  const runs: number[][] = [];
  for (const [at, test] of live.entries()) {
    if (test.value !== live[at - 1]?.value) runs.push([]);
    runs[runs.length - 1].push(test.literal);
  }
  return `${live[0].value}:${runs.map((run) => run.sort((a, b) => a - b)).join(' ')}`;
}
