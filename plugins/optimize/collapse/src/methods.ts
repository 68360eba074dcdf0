import { balanceAig, resubstituteAig } from 'riffler/logic';
import { Aig, GateBuilder, toAig } from 'riffler/netlist';
import { buildDecomposed } from './decomposed.ts';
import { Diagram } from './diagram.ts';
import { buildFactored } from './factored.ts';
import { type Functions, SIFTING_PER_AND } from './functions.ts';

export const METHODS = ['decompose', 'multiplexers', 'factor'] as const;
export type Method = (typeof METHODS)[number];

/** The effort that a group gets, and the size at which a method gives up, for each AND or LUT that it has now. */
const ROW_NODES_PER_AND = 3;
const MULTIPLEXERS_PER_AND = 0.75;
const STEPS_PER_LUT = 1.5;

/** The roots as one method builds them. */
export class Attempt {
  readonly method: Method;
  readonly gates: GateBuilder;
  /** The literal of each root, or -1 if the method gave up on it. */
  readonly literals: number[];

  constructor(method: Method, inputCount: number, rootCount: number) {
    this.method = method;
    this.gates = new GateBuilder(new Aig(inputCount));
    this.literals = new Array<number>(rootCount).fill(-1);
  }

  /** The graph whose outputs are the roots. Decomposition has chosen its LUTs already, so it is not tidied. */
  finish(): Aig {
    const { aig } = this.gates;
    aig.outputs = this.literals.map((literal) => Math.max(literal, Aig.FALSE));
    if (this.method === 'decompose') return toAig(aig);
    const tidied = resubstituteAig(balanceAig(toAig(aig), true), {
      leaves: 8,
      gates: 2,
      zeroGain: false,
      preserveLevels: true,
    });
    return balanceAig(tidied, true);
  }
}

/** Adds the functions of one group to each attempt. */
export function buildGroup(
  attempts: readonly Attempt[],
  group: readonly number[],
  functions: Functions,
  lutSize: number,
): void {
  const { manager, bdds, inputs, kept, size, luts, budget } = functions;
  const diagram = Diagram.of(manager, bdds, inputs.length, ROW_NODES_PER_AND * budget);
  diagram?.sift(SIFTING_PER_AND * budget);
  const multiplexers = diagram?.size ?? Infinity;
  const builders: Record<Method, (gates: GateBuilder) => number[] | undefined> = {
    decompose: (gates) => buildDecomposed(gates, functions, lutSize, Math.min(STEPS_PER_LUT * luts, multiplexers)),
    multiplexers: ({ aig }) =>
      multiplexers <= MULTIPLEXERS_PER_AND * size + inputs.length / 2 ? diagram?.build(aig, inputs) : undefined,
    factor: (gates) => buildFactored(gates, functions),
  };
  for (const { method, gates, literals } of attempts) {
    for (const [position, literal] of builders[method](gates)?.entries() ?? [])
      literals[group[kept[position]]] = literal;
  }
}
