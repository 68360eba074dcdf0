import { Aig, Annotation, type Design, type Logic, toAig, withLogic } from '@riffler/netlist';
import { Splicer } from './splicer.ts';

/** Says that a node of the source equals each of some literals of a patch's gates. */
export interface PatchClaim {
  readonly node: number;
  /** The best first. */
  readonly literals: readonly number[];
  /** A cut of the node and of the literals, in an order under which their BDDs are small. */
  readonly leaves: readonly number[];
}

/** Gates whose outputs are the binary sum of their inputs. Entry `n` of either list has the weight `2 ** (weight + n)`. */
export interface PatchCounter {
  readonly weight: number;
  readonly inputs: readonly (readonly number[])[];
  readonly outputs: readonly number[];
}

/** Says that two networks of counters add up the same bits, so that each of the new `bits` equals the old one. */
export type SumClaim = Readonly<
  Record<'before' | 'after', { readonly counters: readonly PatchCounter[]; readonly bits: readonly number[] }>
>;

/** All that a patch adds to its source, as plain data. */
export interface PatchRecord {
  /** Whether the new structures take the place of the old ones, or become their choices. */
  readonly use: 'replace' | 'offer';
  /** Its inputs are the nodes of the source, so a literal of the source is a literal here too. */
  readonly gates: Aig;
  readonly claims: readonly PatchClaim[];
  readonly sums: readonly SumClaim[];
}

/** New structures for some nodes of an AIG, built on its other nodes, each with what the proof needs to check it. */
export class Patch implements PatchRecord {
  /** The patch that gave a design its logic. */
  static readonly record: Annotation<PatchRecord> = new Annotation('patch', 'logic');

  readonly use: PatchRecord['use'];
  /** The logic as an AIG. It keeps its choices, unless structures are to be replaced. */
  readonly source: Aig;
  readonly gates: Aig;
  readonly claims: PatchClaim[] = [];
  readonly sums: SumClaim[] = [];

  constructor(logic: Logic, use: PatchRecord['use']) {
    this.use = use;
    this.source = logic.kind === 'aig' && logic.choices && use !== 'replace' ? logic : toAig(logic);
    this.gates = new Aig(this.source.nodeCount - 1);
  }

  /** The source with the structures of `record` in it, or `undefined` if they close a cycle. */
  spliced(record: PatchRecord = this): Aig | undefined {
    return new Splicer(this.source, record).run();
  }

  /** The design with the patch in its logic. */
  applyTo(design: Design): Design {
    const { use, gates, claims, sums, source } = this;
    if (claims.length + sums.length === 0) return source === design.logic ? design : withLogic(design, source);
    const aig = this.spliced();
    if (!aig) throw new RangeError('a new structure reads a node that depends on the one that it stands for');
    return Patch.record.set(withLogic(design, aig), { use, gates: gates.trim(), claims, sums });
  }
}
