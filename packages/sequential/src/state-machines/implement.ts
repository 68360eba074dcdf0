import { invertedRegisters, type Target } from '@riffler/core';
import {
  type Design,
  DesignBuilder,
  type Machine,
  Namespace,
  nodeOf,
  type Port,
  type Register,
  stateMachine,
} from '@riffler/netlist';
import { legalizeRegisters } from '../registers/legalize.ts';
import { clockEdges } from '../registers/one-clock.ts';
import { withAnnotationsOf } from '../registers/rebuilding.ts';
import { isLatch } from '../registers/rules.ts';
import { encodingWitness, type StateCodes } from '../registers/witnesses.ts';
import { type ColumnCover, expandedCovers } from './covers.ts';

/** The ports of a machine. `clock` is the position of an input, and is absent for the implicit clock. */
export interface Shell {
  readonly name: string;
  readonly inputs: readonly Omit<Port, 'signal'>[];
  readonly outputs: readonly Omit<Port, 'signal'>[];
  readonly clock?: number | undefined;
  readonly trigger: Register['trigger'];
}

/** A design with a gate for each of the `covers`, and with registers that start at the code `start`. */
export function buildMachine(shell: Shell, covers: readonly ColumnCover[], start: string): Design {
  const { inputs, outputs, clock, trigger } = shell;
  const builder = new DesignBuilder(shell.name);
  const namespace = new Namespace({ legalise: (name) => name });
  for (const { name } of [...inputs, ...outputs]) namespace.tryClaim(name);
  // Net `n` is column `n`.
  for (const port of inputs) builder.addInput({ ...port, signal: builder.freshNet() });
  const bits = [...start].map(() => builder.freshNet());
  const gates = covers.map(({ support, cover }) => builder.addGate(builder.freshNet(), support, cover));
  for (const [index, port] of outputs.entries()) builder.addOutput({ ...port, signal: gates[index] });
  for (const [bit, output] of bits.entries()) {
    builder.addRegister({
      name: namespace.fresh(`state${bit}`),
      output,
      data: gates[outputs.length + bit],
      ...(clock !== undefined && { clock }),
      trigger,
      initial: start[bit] === '1' ? 1 : 0,
    });
  }
  return builder.build();
}

/** The one clock of a design's registers, if it is an input port or implicit and they are all flip-flops. */
export function clockingOf(design: Design): Pick<Shell, 'clock' | 'trigger'> | undefined {
  const { registers, inputs } = design;
  if (registers.some(isLatch)) return undefined;
  const [edge, ...others] = new Set(clockEdges(design));
  if (others.length > 0 || nodeOf(edge) === 0 || nodeOf(edge) > inputs.length) return undefined;
  return { clock: edge < 0 ? undefined : nodeOf(edge) - 1, trigger: edge & 1 ? 'falling' : 'rising' };
}

/**
 * `design` built anew as `machine`, with one of the `codes` for each state. The result is legal for the target and
 * carries its witness. `givenCodes` are those that `machineOf` gave.
 */
export function implementMachine(
  design: Design,
  { machine, givenCodes }: { readonly machine: Machine; readonly givenCodes: StateCodes | undefined },
  codes: readonly string[],
  target: Target,
): Design {
  const { specification, table, members } = machine;
  const shell = { ...design, trigger: 'rising' as const, ...clockingOf(design) };
  const built = withAnnotationsOf(design, buildMachine(shell, expandedCovers(table, codes), codes[table.reset]));
  const legal = target.registers ? legalizeRegisters(built, target.registers, target.name) : built;
  const inverted = new Set(invertedRegisters.get(legal));
  const stored: string[][] = specification.states.map(() => []);
  for (const [state, code] of codes.entries()) {
    const held = [...code].map((bit, index) => Number(bit) ^ Number(inverted.has(index))).join('');
    for (const member of members[state]) stored[member].push(held);
  }
  return encodingWitness.set(stateMachine.set(legal, machine), { specification, codes: stored, givenCodes });
}
