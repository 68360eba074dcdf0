import { type BlockWiring, blockFaults, blockWirings } from 'riffler/blocks';
import type { Block } from 'riffler/core';
import type { Design } from 'riffler/netlist';
import { appendTo } from 'riffler/solvers';
import { LAB, REGISTERS } from './device.ts';

export function check(design: Design, blocks: readonly Block[]): string[] {
  const cells = blockWirings(design, blocks);
  const labs = new Map<string, BlockWiring[]>();
  for (const cell of cells) if (cell.block.group !== undefined) appendTo(labs, cell.block.group, cell);
  const overfull = [...labs].flatMap(([name, members]) =>
    [...labFaults(members)].map((fault) => `LAB ${name} ${fault}`),
  );
  return [...blockFaults(cells, REGISTERS, cellFaults), ...overfull];
}

function* cellFaults({ block, tables, registers, directInputs, readOutside }: BlockWiring): Generator<string> {
  const [table] = tables.values();
  if (block.group === undefined) yield 'is in no LAB';
  if (tables.size > 1) yield 'has more than one table';
  if (registers.length > 1) yield 'has more than one register';
  if (!table) return;
  if (table.inputs.length > 4) yield 'has a table of more than 4 inputs';
  if (registers.length === 0) return;
  if (directInputs.length > 0) yield 'has a register that its table does not feed';
  if (readOutside.includes(table.output)) yield 'needs an output for its table as well as for its register';
  if (registers[0].set && table.inputs.length > 3) yield 'has no data input left for its preset';
}

function* labFaults(cells: readonly BlockWiring[]): Generator<string> {
  const registers = cells.flatMap((cell) => cell.registers);
  const tables = cells.flatMap((cell) => [...cell.tables.values()]);
  const controls = registers.flatMap(({ set, reset }) => [set ?? [], reset ?? []].flat());
  const clocks = new Set(registers.map(({ clock, trigger }) => `${trigger} ${clock}`));
  const clears = new Set(controls.map(({ signal, activeLow }) => `${activeLow} ${signal}`));
  const entering = new Set([
    ...tables.flatMap(({ inputs }) => inputs),
    ...registers.flatMap(({ data, clock = -1 }) => [data, clock]),
    ...controls.map(({ signal }) => signal),
  ]);
  for (const { output } of [...tables, ...registers]) entering.delete(output);
  if (cells.length > LAB.cells) yield `has more than ${LAB.cells} cells`;
  if (clocks.size > LAB.clocks) yield `has more than ${LAB.clocks} clocks`;
  if (clears.size > LAB.clears) yield `has more than ${LAB.clears} clears and presets`;
  if (entering.size > LAB.inputs) yield `takes more than ${LAB.inputs} signals from outside`;
}
