import type { PackingNets } from 'riffler/blocks';
import { isConstantNet, lutReaders, type NetFunction, netFunctionOf, substituteNet } from 'riffler/devices';
import { appendTo } from 'riffler/solvers';
import { type Carry, carriesOf, sumsOf } from './chains.ts';
import { isLatch } from './latches.ts';

/** What a cell's table computes: a LUT of the network, a sum, or a sum and the LUT that alone reads it. */
export interface Table extends NetFunction {
  readonly output: number;
  /** The position in `design.boxes` of the sum that it holds. */
  readonly box?: number;
}

/** A logic cell, as nextpnr will form it. */
export interface Cell {
  readonly table?: Table;
  readonly carry?: Carry;
  /** A position in `design.registers`. */
  readonly register?: number;
}

/** The cells of a reshaped design. Boxes other than its carries and sums are in none. */
export function formCells(nets: PackingNets): Cell[] {
  const { design, network } = nets;
  const carries = carriesOf(design, network);
  const tables = tablesOf(nets, carries);
  const registerOf = ({ output }: Table): number | undefined =>
    nets.readerCounts[output] === 1
      ? nets.registersFedBy(output).find((at) => !isLatch(design.registers[at]))
      : undefined;
  const beside = pairWithCarries(tables, carries, (table) => nets.registers[registerOf(table) ?? -1]?.registerClass);
  const cells: Cell[] = tables.map((table) => ({ table, carry: beside.get(table), register: registerOf(table) }));
  const paired = new Set(beside.values());
  const placed = new Set(cells.map(({ register }) => register));
  for (const carry of carries) if (!paired.has(carry)) cells.push({ carry });
  for (const register of design.registers.keys()) if (!placed.has(register)) cells.push({ register });
  return cells;
}

/** The fanins that a table beside `carry` cannot take from the carry's own pins. */
export function ownInputs({ fanins }: NetFunction, { operands, input }: Carry): number[] {
  return fanins.filter((fanin) => fanin !== input && !operands.includes(fanin));
}

/** `I0` is free beside every carry, and `I3` too if the carry's input is a constant. */
function fitsBeside(table: NetFunction, carry: Carry): boolean {
  return ownInputs(table, carry).length <= (isConstantNet(carry.input) ? 2 : 1);
}

function tablesOf(nets: PackingNets, carries: readonly Carry[]): Table[] {
  const { network, design } = nets;
  const readers = lutReaders(network);
  const following = new Map(carries.map((carry) => [carry.input, carry]));
  const tables = new Map<number, Table>();
  for (let node = network.inputCount; node < network.nodeCount; node++) {
    if (network.isLut(node)) tables.set(node, { ...netFunctionOf(network, node), output: node });
  }
  for (const sum of sumsOf(design, network)) {
    const reader = nets.readerCounts[sum.output] === 1 ? tables.get(readers[sum.output][0]) : undefined;
    const merged = reader && reader.box === undefined && substituteNet(reader, sum.output, sum);
    const carry = sum.fanins
      .map((fanin) => following.get(fanin))
      .find((next) => next && ownInputs(sum, next).length === 0);
    if (merged && (carry ? fitsBeside(merged, carry) : merged.fanins.length <= 4)) {
      tables.set(reader.output, { ...merged, output: reader.output, box: sum.box });
    } else tables.set(sum.output, sum);
  }
  return [...tables.values()];
}

/** Finds each carry a table that reads its input, or at the foot of a chain its operands. */
function pairWithCarries(
  tables: readonly Table[],
  carries: readonly Carry[],
  classOf: (table: Table) => number | undefined,
): Map<Table, Carry> {
  const readers = new Map<number, Table[]>();
  for (const table of tables) for (const fanin of table.fanins) appendTo(readers, fanin, table);
  const links = new Set(carries.map(({ output }) => output));
  const beside = new Map<Table, Carry>();
  const feetLast = carries.toSorted((a, b) => Number(links.has(b.input)) - Number(links.has(a.input)));
  for (const carry of feetLast) {
    const wanted = links.has(carry.input) ? [carry.input] : carry.operands.filter((net) => !isConstantNet(net));
    const nextClass = readers.get(carry.output)?.map(classOf)[0];
    // The foot takes no table that could end another chain, nor a flip-flop that cannot share a tile with the next.
    const mayStart = (table: Table): boolean =>
      !ownInputs(table, carry).some((net) => links.has(net)) &&
      (nextClass === undefined || (classOf(table) ?? nextClass) === nextClass);
    const suits = (table: Table): boolean =>
      !beside.has(table) &&
      wanted.every((net) => table.fanins.includes(net)) &&
      fitsBeside(table, carry) &&
      (links.has(carry.input) || mayStart(table));
    const table = readers.get(wanted[0])?.find(suits);
    if (table) beside.set(table, carry);
  }
  return beside;
}
