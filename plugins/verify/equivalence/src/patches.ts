import { Patch, type PatchClaim, type PatchRecord } from 'riffler/logic';
import { type Aig, type Logic, nodeOf } from 'riffler/netlist';
import { BddManager } from 'riffler/solvers';
import { areIdentical } from './identical.ts';
import { simulateAlike } from './simulation.ts';
import { sumHolds } from './sums.ts';
import { isWellFormed } from './well-formed.ts';

/** The most BDD nodes that one claim may take, and how many are kept for later claims to reuse. */
const NODES_PER_CLAIM = 2 ** 20;
const KEPT_NODES = 2 ** 16;

/** Whether every claim of `record` is true of `before`, choices aside, and they make `result` of it. */
export function patchHolds(record: PatchRecord, before: Logic, result: Aig): boolean {
  const patch = new Patch(before, record.use);
  const { source, gates } = patch;
  if (!isWellFormed(record.gates, gates) || record.gates.kind !== 'aig') return false;
  const checker = new ClaimChecker(source, record.gates);
  if (!record.claims.every((claim) => checker.proves(claim))) return false;
  if (!record.sums.every((sum) => sumHolds(sum, source, record.gates))) return false;
  const spliced = patch.spliced(record);
  // The plugin spliced with the same code; simulation shares none of it.
  return spliced !== undefined && areIdentical(spliced, result) && simulateAlike(source, result, 1);
}

/** Compares the two sides of a claim as BDDs over its leaves. */
class ClaimChecker {
  private readonly source: Aig;
  private readonly gates: Aig;
  private manager: BddManager = new BddManager();
  /** The BDD of each node, valid while its stamp is current. */
  private readonly functions: Int32Array;
  private readonly stamps: Int32Array;
  private stamp: number = 0;

  constructor(source: Aig, gates: Aig) {
    this.source = source;
    this.gates = gates;
    this.functions = new Int32Array(gates.nodeCount);
    this.stamps = new Int32Array(gates.nodeCount);
  }

  proves({ node, literals, leaves }: PatchClaim): boolean {
    const { source, gates } = this;
    const isBelow = (limit: number) => (value: number) => value >>> 0 === value && value < limit;
    if (![node, ...leaves].every(isBelow(source.nodeCount)) || !source.isAnd(node)) return false;
    // Spread, since `every` skips the gaps of an array.
    if (literals.length === 0 || ![...literals].every(isBelow(2 * gates.nodeCount))) return false;
    if (this.manager.nodeCount > KEPT_NODES) this.manager = new BddManager();
    const { manager } = this;
    const compare = (): boolean => {
      this.stamp++;
      for (const [variable, leaf] of leaves.entries()) this.define(leaf, manager.variable(variable));
      this.define(0, BddManager.FALSE);
      const own = this.evaluate(node);
      return own >= 0 && literals.every((literal) => (this.evaluate(nodeOf(literal)) ^ (literal & 1)) === own);
    };
    return manager.attempt(compare, NODES_PER_CLAIM) === true;
  }

  private define(node: number, value: number): void {
    this.functions[node] = value;
    this.stamps[node] = this.stamp;
  }

  /** A negative number if the leaves are not a cut of `root`. */
  private evaluate(root: number): number {
    const { source, gates, functions, stamps, stamp } = this;
    const pending = [root];
    while (pending.length > 0) {
      const node = pending[pending.length - 1];
      if (stamps[node] === stamp) {
        pending.pop();
        continue;
      }
      if (!source.isAnd(node)) return -1;
      const graph = node < source.nodeCount ? source : gates;
      const left = graph.left[node];
      const right = graph.right[node];
      if (stamps[nodeOf(left)] !== stamp) pending.push(nodeOf(left));
      else if (stamps[nodeOf(right)] !== stamp) pending.push(nodeOf(right));
      else {
        const value = this.manager.and(functions[nodeOf(left)] ^ (left & 1), functions[nodeOf(right)] ^ (right & 1));
        this.define(node, value);
      }
    }
    return functions[root];
  }
}
