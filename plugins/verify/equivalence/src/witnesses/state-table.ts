import { Sweeper } from 'riffler/logic';
import {
  Aig,
  type Design,
  GateBuilder,
  literalOf,
  nodeOf,
  not,
  OPEN_STATE,
  type StateTable,
  type Transition,
} from 'riffler/netlist';
import type { StateCodes } from 'riffler/sequential';
import { registerBehaviour } from 'riffler/sequential';
import { type SatResult, SatSolver } from 'riffler/solvers';
import { different, type Finding, type Settings } from '../finding.ts';
import { Union } from '../union.ts';

/** That a design does what a table says, if its registers hold one of the codes of the state that it is in. */
export interface Claim {
  readonly table: StateTable;
  readonly codes: StateCodes;
  /** Whether the table must also leave nothing open, so that whatever follows it equals the design. */
  readonly complete: boolean;
  /** The design whose clock is the table's. */
  readonly clockedAs: Design;
}

/** A design's outputs and next state as literals. Its inputs are the ports, then the registers. */
interface Cycle {
  readonly aig: Aig;
  readonly outputs: readonly number[];
  readonly next: readonly number[];
  /** The edges that load its registers; `undefined` for one that is no plain flip-flop on a port or the implicit clock. */
  readonly edges: ReadonlySet<string | undefined>;
}

/** Induction: the design starts at a code of the reset state, and each row takes a code of its state to one of the next. */
export function checkAgainstTable(design: Design, claim: Claim, { conflicts }: Settings): Finding {
  const cycle = cycleOf(design);
  const fault = shapeFault(design, claim) ?? clockFault(cycle, cycleOf(claim.clockedAs));
  if (fault) return different(fault);
  const { table, codes } = claim;
  const { aig } = cycle;
  const gates = new GateBuilder(aig);
  const inputs = Array.from({ length: aig.inputCount }, (_, index) => aig.input(index));
  const arrives = codes.map((own) => gates.or(own.map((code) => gates.and(literalsOf(code, cycle.next)))));
  const broken = table.rows.map(({ outputs, to }) =>
    not(gates.and([...literalsOf(outputs, cycle.outputs), ...(to === OPEN_STATE ? [] : [arrives[to]])])),
  );

  // Row by row: with its inputs assumed, propagation settles most, where one question for a state takes a long search.
  const solver = solverFor(aig);
  let undecided = false;
  for (const [state, name] of table.states.entries()) {
    const own = [...table.rows.keys()].filter(
      (at) => table.rows[at].from === state || table.rows[at].from === OPEN_STATE,
    );
    const rows = own.map((at) => table.rows[at]);
    const results = new Set(claim.complete ? [findUnlisted(rows, table.inputCount, conflicts)] : []);
    for (const code of codes[state]) {
      const held = literalsOf(code, inputs.slice(table.inputCount));
      for (const at of own) {
        results.add(solver.solve([...held, ...literalsOf(table.rows[at].inputs, inputs), broken[at]], conflicts));
        if (results.has('satisfiable')) break;
      }
    }
    if (results.has('satisfiable')) return different(`state ${name} does not behave as the table says`);
    undecided ||= results.has('undecided');
  }
  return { unproved: undecided ? design.outputs.map(({ name }) => name) : [] };
}

/** Looks for an input vector that none of the rows lists. */
function findUnlisted(rows: readonly Transition[], inputCount: number, conflicts: number): SatResult {
  const solver = new SatSolver();
  const inputs = Array.from({ length: inputCount }, () => literalOf(solver.addVariable()));
  for (const row of rows) solver.addClause(literalsOf(row.inputs, inputs).map(not));
  return solver.solve(undefined, conflicts);
}

function shapeFault(
  { inputs, outputs, registers, boxes }: Design,
  { table, codes, complete }: Claim,
): string | undefined {
  const fits = (pattern: string, length: number, open: boolean): boolean =>
    pattern.length === length && (open ? /^[01-]*$/ : /^[01]*$/).test(pattern);
  const isSound =
    boxes.length === 0 &&
    table.inputCount === inputs.length &&
    codes.length === table.states.length &&
    codes.every((own) => own.every((code) => fits(code, registers.length, false))) &&
    table.rows.every(
      (row) =>
        fits(row.inputs, inputs.length, true) &&
        fits(row.outputs, outputs.length, !complete) &&
        (row.to === OPEN_STATE ? !complete : codes[row.to] !== undefined),
    );
  if (!isSound) return 'its state table does not fit the design';
  // Only the design that a table was taken from may have its open start values chosen.
  const starts = (code: string): boolean =>
    registers.every(({ initial }, bit) => (typeof initial === 'number' ? code[bit] === String(initial) : complete));
  return codes[table.reset].some(starts) ? undefined : 'the registers do not start in the reset state';
}

function clockFault(...cycles: Cycle[]): string | undefined {
  const edges = new Set(cycles.flatMap((cycle) => [...cycle.edges]));
  return edges.size > 1 || edges.has(undefined) ? 'the registers are not flip-flops on the one clock' : undefined;
}

function cycleOf({ logic, inputs: ports, outputs, registers }: Design): Cycle {
  const union = new Union(logic.inputCount, logic.nodeCount);
  const { aig } = union;
  const inputs = union.inputs();
  const pins = union.add(logic, inputs, Sweeper.IGNORED, false);
  const behaviours = registers.map((register) =>
    registerBehaviour(aig, register, inputs[register.output], pins, false),
  );
  const edges = behaviours.map(({ clock, held }, index) => {
    const isFlipFlop = registers[index].trigger === 'rising' || registers[index].trigger === 'falling';
    const isPlain = isFlipFlop && nodeOf(clock) <= ports.length && held.every((literal) => literal === Aig.FALSE);
    return isPlain ? `${registers[index].clock === undefined} ${clock}` : undefined;
  });
  return {
    aig,
    outputs: outputs.map(({ signal }) => pins[signal]),
    next: behaviours.map(({ next }) => next),
    edges: new Set(edges),
  };
}

/** The literals that a pattern of 0, 1 and `-` asks of some signals. */
function literalsOf(pattern: string, signals: readonly number[]): number[] {
  return [...pattern].flatMap((entry, at) => (entry === '-' ? [] : signals[at] ^ Number(entry === '0')));
}

/** Variable `n` is node `n`, so literals are the same in both. */
function solverFor(aig: Aig): SatSolver {
  const solver = new SatSolver();
  for (let node = 0; node < aig.nodeCount; node++) solver.addVariable();
  solver.addUnit(Aig.TRUE);
  for (let node = aig.firstAnd; node < aig.nodeCount; node++) {
    const [output, left, right] = [literalOf(node), aig.left[node], aig.right[node]];
    solver.addBinary(not(output), left);
    solver.addBinary(not(output), right);
    solver.addTernary(output, not(left), not(right));
  }
  return solver;
}
