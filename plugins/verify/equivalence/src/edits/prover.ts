import { type LutCubes, LutEncoder, type Wiring } from '@riffler/logic';
import { IrredundantCubes, literalOf, not, type TruthTable } from '@riffler/netlist';
import { SatSolver } from '@riffler/solvers';

/** How many LUTs before the change a window holds, each time that it is widened. */
const WINDOW_SIZES: readonly number[] = [6, 24, 96, 384, 1536];

/** A LUT's function, with its cubes once they are needed. */
export interface Lut {
  readonly table: TruthTable;
  cubes?: LutCubes;
}

/** A network of LUTs that is about to change. */
export interface LutWiring extends Wiring {
  readonly luts: readonly (Lut | undefined)[];
  readonly outputUses: Int32Array;
}

/** Proves by SAT that giving one LUT other fanins and another function keeps the outputs. */
export class EditProver {
  private readonly network: LutWiring;
  private readonly conflictLimit: number;
  private readonly solver: SatSolver = new SatSolver();
  private readonly cubes: IrredundantCubes = new IrredundantCubes();
  private readonly encoder: LutEncoder = new LutEncoder(this.solver);
  /** The nodes in the window, nearest first, and each one's literal as it is now; valid while its stamp is current. */
  private readonly members: number[] = [];
  private readonly literals: Int32Array;
  private readonly stamps: Int32Array;
  private stamp: number = 0;

  constructor(network: LutWiring, conflictLimit: number) {
    this.network = network;
    this.conflictLimit = conflictLimit;
    this.literals = new Int32Array(network.sizes.length);
    this.stamps = new Int32Array(network.sizes.length);
  }

  /** `observers` may change too. Whichever of them is read from outside that set, or is an output, may not. */
  proves(pivot: number, fanins: readonly number[], lut: Lut, observers: readonly number[]): boolean {
    const { network, solver, members } = this;
    solver.reset();
    this.stamp++;
    members.length = 0;
    const changed = new Map([pivot, ...observers].map((node) => [node, literalOf(solver.addVariable())]));
    const differences: number[] = [];
    for (const [node, after] of changed) {
      const before = this.literal(node);
      const own = node === pivot ? lut : network.luts[node];
      if (!own) return false;
      const inputs = node === pivot ? fanins : network.fanins(node);
      this.addLut(
        after,
        inputs.map((fanin) => changed.get(fanin) ?? this.literal(fanin)),
        own,
      );
      const isRoot =
        network.outputUses[node] > 0 ||
        network.readerCounts[node] > changed.size ||
        network.readers(node).some((reader) => !changed.has(reader));
      if (isRoot) differences.push(this.difference(before, after));
      // Nothing else can differ unless the pivot does, which spares the solver from finding that out.
      if (node === pivot) solver.addUnit(this.difference(before, after));
    }
    solver.addClause(differences);

    let opened = 0;
    for (const size of WINDOW_SIZES) {
      for (; opened < members.length && opened < size + changed.size; opened++) this.open(members[opened]);
      const result = solver.solve(undefined, this.conflictLimit);
      if (result !== 'satisfiable' || opened === members.length) return result === 'unsatisfiable';
    }
    return false;
  }

  private literal(node: number): number {
    if (this.stamps[node] !== this.stamp) {
      this.stamps[node] = this.stamp;
      this.literals[node] = literalOf(this.solver.addVariable());
      if (this.network.luts[node]) this.members.push(node);
    }
    return this.literals[node];
  }

  private open(node: number): void {
    const lut = this.network.luts[node];
    const inputs = this.network.fanins(node).map((fanin) => this.literal(fanin));
    if (lut) this.addLut(this.literals[node], inputs, lut);
  }

  /** A literal that implies that `a` and `b` differ. */
  private difference(a: number, b: number): number {
    const differs = literalOf(this.solver.addVariable());
    this.solver.addTernary(not(differs), a, b);
    this.solver.addTernary(not(differs), not(a), not(b));
    return differs;
  }

  private addLut(output: number, inputs: readonly number[], lut: Lut): void {
    lut.cubes ??= { on: this.cubesOf(lut.table), off: this.cubesOf(lut.table.not()) };
    this.encoder.inputs.set(inputs);
    this.encoder.add(lut.cubes, output);
  }

  private cubesOf({ variables, words }: TruthTable): number[] {
    this.cubes.compute(variables, words, words, 0);
    const cubes: number[] = [];
    for (let cube = 0; cube < this.cubes.count; cube++) cubes.push(this.cubes.cubes[cube]);
    return cubes;
  }
}
