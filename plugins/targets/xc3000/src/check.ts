import { type BlockWiring, blockFaults, blockWirings, multiplexerOf } from 'riffler/blocks';
import type { Block } from 'riffler/core';
import { type Design, type Network, type Register, toNetwork } from 'riffler/netlist';
import { REGISTERS } from './device.ts';

export function check(design: Design, blocks: readonly Block[]): string[] {
  const network = toNetwork(design.logic);
  return blockFaults(blockWirings(design, blocks), REGISTERS, (wiring) => faults(network, wiring));
}

function* faults(network: Network, wiring: BlockWiring): Generator<string> {
  const { registers, directInputs, readOutside } = wiring;
  const tables = new Map([...wiring.tables].filter(([slot]) => slot !== 'M'));
  for (const slot of tables.keys()) if (slot !== 'F' && slot !== 'G') yield `uses the unknown slot ${slot}`;
  const inputs = [...tables.values()].map((table) => table.inputs);
  const feedback = registers.map(({ output }) => output);
  const widest = tables.size === 1 ? 5 : 4;
  if (inputs.some((nets) => nets.length > widest)) yield `has a table of more than ${widest} inputs`;
  else if (wiring.tables.has('M')) yield* fgmFaults(network, wiring, inputs);
  else if (tables.size === 2 && !canAssignPins(inputs, feedback))
    yield 'cannot bring its logic inputs in on pins A to E';

  if (registers.length > 2) yield 'has more than 2 registers';
  const differ = (key: (register: Register) => unknown): boolean => new Set(registers.map(key)).size > 1;
  if (differ(({ clock }) => clock)) yield 'has registers on different clocks';
  if (differ(({ trigger }) => trigger)) yield 'has registers on different clock edges';
  if (differ(({ enable }) => enable?.signal)) yield 'has registers with different enables';
  if (differ(({ reset }) => reset?.signal)) yield 'has registers with different resets';
  const freeTables = inputs.some((nets) => nets.length === 5) ? 0 : Math.max(0, 2 - tables.size);
  if (directInputs.length > 1 + freeTables) yield 'has more direct inputs than DI and its free tables can carry';

  // Inside a CLB, only a table reaches a register and only a register reaches a table.
  const loopedTables = [...wiring.tables.values()]
    .map(({ output }) => output)
    .filter((net) => inputs.flat().includes(net));
  const loopedRegisters = feedback.filter((net) =>
    [...directInputs, ...(wiring.tables.get('M')?.inputs ?? [])].includes(net),
  );
  if (new Set([...readOutside, ...loopedTables, ...loopedRegisters]).size > 2) yield 'needs more than 2 outputs';
}

function* fgmFaults(network: Network, wiring: BlockWiring, inputs: readonly (readonly number[])[]): Generator<string> {
  const { block, registers, readOutside } = wiring;
  const { F, G, M } = block.luts;
  if (inputs.length < 2 || !multiplexerOf(network, { F, G, M }, { f: 4, g: 4 })) {
    yield 'has an M that is not a multiplexer of F and G';
  }
  const read = [...readOutside, ...registers.map(({ data }) => data), ...inputs.flat()];
  if (read.includes(F) || read.includes(G)) yield 'has F or G read by more than M';
  // Both tables read A and D, and two of B, C, QX and QY.
  const outside = [...new Set(inputs.flat())].filter((net) => !registers.some(({ output }) => output === net));
  const signals = [-1, ...outside];
  const reach = (a: number, d: number): boolean =>
    inputs.every((nets) => nets.filter((net) => net !== a && net !== d).length <= 2);
  if (outside.length > 4 || !signals.some((a) => signals.some((d) => reach(a, d)))) {
    yield 'cannot bring the inputs of FGM mode in on pins A to D';
  }
}

/** Tries every signal on pins A, B and C. A table reads A, two of B, C, QX and QY, and D or E, which it has to itself. */
function canAssignPins(tables: readonly (readonly number[])[], feedback: readonly number[]): boolean {
  const signals = [-1, ...new Set(tables.flat())].filter((net) => !feedback.includes(net));
  const reaches = (inputs: readonly number[], a: number, b: number, c: number): boolean => {
    let middle = 0;
    let last = 0;
    for (const net of inputs) {
      if (net === a) continue;
      if (net === b || net === c || feedback.includes(net)) middle++;
      else last++;
    }
    return middle <= 2 && last <= 1;
  };
  return signals.some((a) =>
    signals.some((b) => signals.some((c) => tables.every((inputs) => reaches(inputs, a, b, c)))),
  );
}
