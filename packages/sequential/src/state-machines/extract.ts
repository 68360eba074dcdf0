import { type Context, z } from '@riffler/core';
import {
  type Design,
  type Machine,
  MOST_ROWS,
  machineOfTable,
  stateMachine,
  type Transition,
  toAig,
} from '@riffler/netlist';
import { legalizeRegisters } from '../registers/legalize.ts';
import { BARE_FLIP_FLOPS } from '../registers/one-clock.ts';
import { asynchronousKind } from '../registers/rules.ts';
import type { StateCodes } from '../registers/witnesses.ts';
import { clockingOf } from './implement.ts';
import { TernarySimulator } from './ternary-simulator.ts';
import { codesAlong } from './walk.ts';

const MOST_ANDS = 5000;

/** The option of every plugin that calls `machineOf`. */
export const extractionOptions: { states: z.ZodDefault<z.ZodInt> } = {
  states: z.int().min(1).max(2048).default(256).describe('Most states to extract from a netlist'),
};

/** A design's machine. If it has just been extracted, `givenCodes` are the register values of its states. */
export interface FoundMachine {
  readonly machine: Machine;
  readonly givenCodes: StateCodes | undefined;
}

/** The state table that a design came with, or else one extracted from it. If there is none, a warning says why. */
export function machineOf(design: Design, mostStates: number, context: Context): FoundMachine | undefined {
  if (design.registers.length === 0) return undefined;
  const given = stateMachine.get(design);
  // A plugin may have changed the logic and left the table behind.
  const machine = given && codesAlong(design, given.specification) ? given : undefined;
  const found = obstacleOf(design) ?? (machine ? { machine, givenCodes: undefined } : extract(design, mostStates));
  if (typeof found !== 'string') return found;
  context.warn(`no state table can be extracted from ${design.name}, so its registers stay as they are: ${found}`);
  return undefined;
}

function obstacleOf(design: Design): string | undefined {
  if (design.boxes.length > 0) return 'it has black boxes';
  if (!clockingOf(design)) return 'its registers are not all flip-flops on one edge of one clock port';
  const forced = design.registers.find(asynchronousKind);
  return forced && `register ${forced.name} has an asynchronous set or reset`;
}

/** Explores the states that can be reached from the start. A start value that is open is taken as 0. */
function extract(design: Design, mostStates: number): FoundMachine | string {
  const bare = legalizeRegisters(design, BARE_FLIP_FLOPS, 'a state table');
  const aig = toAig(bare.logic);
  if (aig.andCount > MOST_ANDS) return `it has more than the limit of ${MOST_ANDS} ANDs`;
  const outputCount = bare.outputs.length;
  const signals = [...bare.outputs.map(({ signal }) => signal), ...bare.registers.map(({ data }) => data)];
  const simulator = new TernarySimulator(
    aig,
    signals.map((signal) => aig.outputs[signal]),
  );
  const numbers = new Map([[design.registers.map(({ initial }) => Number(initial === 1)).join(''), 0]]);
  const rows: Transition[] = [];
  for (const [code, from] of numbers) {
    const cubes = ['-'.repeat(bare.inputs.length)];
    for (let inputs = cubes.pop(); inputs !== undefined; inputs = cubes.pop()) {
      const values = simulator.run(inputs + code);
      if (typeof values === 'number') {
        for (const bit of '10') cubes.push(inputs.slice(0, values) + bit + inputs.slice(values + 1));
        continue;
      }
      const next = values.slice(outputCount);
      const to = numbers.get(next) ?? numbers.size;
      if (to === mostStates) return `it has more than ${mostStates} states; raise the option "states"`;
      if (rows.length === MOST_ROWS) return `its table has more than the limit of ${MOST_ROWS} rows`;
      numbers.set(next, to);
      rows.push({ inputs, from, to, outputs: values.slice(0, outputCount) });
    }
  }
  const states = [...numbers.keys()];
  const table = { inputCount: bare.inputs.length, outputCount, states, reset: 0, rows };
  return { machine: machineOfTable(table), givenCodes: states.map((code) => [code]) };
}
