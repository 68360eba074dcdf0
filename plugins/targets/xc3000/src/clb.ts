import { multiplexerOf, type PackingNets, type PartialBlock } from 'riffler/blocks';
import { LOGIC_PINS, TABLE_INPUTS } from './device.ts';

/** The packer's test of a CLB. */
export function fits(nets: PackingNets, block: PartialBlock): boolean {
  if (block.luts.M !== undefined) return fitsFgm(nets, block);
  const luts = Object.values(block.luts);
  const widths = luts.map((lut) => nets.network.faninCount(lut));
  const tables = widths.reduce((count, width) => count + (width > TABLE_INPUTS ? 2 : 1), 0);
  if (luts.length === 2) {
    const [first, second] = luts.map((lut) => pinsOf(nets, lut, block));
    const shared = first.filter((net) => second.includes(net)).length;
    if (first.length + second.length - shared > LOGIC_PINS) return false;
    // Two full tables both read pin A.
    if (shared === 0 && widths.every((width) => width === TABLE_INPUTS)) return false;
  }
  return holdsRegisters(nets, block, luts, 2 - tables);
}

/** The inputs of a LUT that take a pin: all but the outputs of the block's own registers. */
export function pinsOf(nets: PackingNets, lut: number, { registers }: PartialBlock): number[] {
  const pins: number[] = [];
  for (let index = 0; index < nets.network.faninCount(lut); index++) {
    const fanin = nets.network.fanin(lut, index);
    if (!registers.some((register) => nets.registers[register].output === fanin)) pins.push(fanin);
  }
  return pins;
}

/** Whether the registers and the outputs fit. `readers` are the LUTs that get the registers' outputs inside the CLB. */
export function holdsRegisters(
  nets: PackingNets,
  block: PartialBlock,
  readers: readonly number[],
  spareTables: number,
): boolean {
  const registers = block.registers.map((index) => nets.registers[index]);
  if (registers.length > 2 || registers.some(({ registerClass }) => registerClass !== nets.classOf(block)))
    return false;
  // DI carries one direct input; another passes through a table.
  if (Math.max(0, nets.directInputs(block).length - 1) > spareTables) return false;
  const leavingLuts = Object.values(block.luts).filter((lut) => nets.otherReaders(lut, block) > 0);
  const leavingRegisters = registers.filter(
    ({ output }) => nets.readerCounts[output] > readers.filter((lut) => nets.reads(lut, output)).length,
  );
  return leavingLuts.length + leavingRegisters.length <= 2;
}

/** In FGM mode each table reads A, D, and two of B, C and the outputs of the `registers`. */
export function reachesFgmTables(
  nets: PackingNets,
  tables: readonly (readonly number[])[],
  registers: readonly number[],
): boolean {
  const feedback = registers.map((index) => nets.registers[index].output);
  const pins = [...new Set(tables.flat())].filter((net) => !feedback.includes(net));
  if (pins.length >= LOGIC_PINS) return false;
  // A net that both tables read is the best use of A and D, and one that a single table reads serves only that one.
  const shared = pins.filter((net) => tables.every((inputs) => inputs.includes(net))).length;
  const needs = tables.map((inputs) => Math.max(0, inputs.length - 2 - Math.min(2, shared)));
  const own = tables.map((inputs) => pins.filter((net) => inputs.includes(net)).length - shared);
  return needs.every((need, at) => need <= own[at]) && needs[0] + needs[1] <= Math.max(0, 2 - shared);
}

function fitsFgm(nets: PackingNets, { luts: { F, G, M }, registers }: PartialBlock): boolean {
  const tables = [F, G].filter((lut) => nets.readerCounts[lut] === 1).map((lut) => nets.network.fanins(lut));
  return (
    tables.length === 2 &&
    reachesFgmTables(nets, tables, registers) &&
    holdsRegisters(nets, { luts: { M }, registers }, [F, G], 0) &&
    multiplexerOf(nets.network, { F, G, M }, { f: TABLE_INPUTS, g: TABLE_INPUTS }) !== undefined
  );
}
