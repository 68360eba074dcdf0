import { appendTo } from '@riffler/solvers';
import type { PackingNets, PartialBlock } from './nets.ts';

/** Whether a block is legal as it stands. */
export type BlockTest = (block: PartialBlock) => boolean;

/** How many blocks of one kind a register tries before it looks elsewhere, which keeps placement linear. */
const MOST_TRIES = 8;

function withRegister({ luts, registers }: PartialBlock, register: number): PartialBlock {
  return { luts, registers: [...registers, register] };
}

/** The block with those of `registers` that it can take, tried in order. */
export function attachRegisters(block: PartialBlock, registers: readonly number[], fits: BlockTest): PartialBlock {
  return registers.reduce((held, register) => {
    const fuller = withRegister(held, register);
    return fits(fuller) ? fuller : held;
  }, block);
}

/**
 * Finds a block for each register that has none: that of the LUT that feeds it, or one that reads it, or one with a
 * compatible register, or one without registers, or else a new one.
 */
export function placeRegisters(nets: PackingNets, given: readonly PartialBlock[], fits: BlockTest): PartialBlock[] {
  const blocks = [...given];
  const placed = new Set(blocks.flatMap(({ registers }) => registers));
  const tryIn = (index: number, register: number): boolean => {
    const fuller = withRegister(blocks[index], register);
    if (!fits(fuller)) return false;
    blocks[index] = fuller;
    placed.add(register);
    return true;
  };
  const homeless = (): number[] => [...nets.registers.keys()].filter((register) => !placed.has(register));
  if (placed.size === nets.registers.length) return blocks;

  const { drivers, readers } = blocksByNet(nets, blocks);
  for (const register of homeless()) drivers.get(nets.registers[register].data)?.some((at) => tryIn(at, register));
  for (const register of homeless()) {
    readers
      .get(nets.registers[register].output)
      ?.slice(0, MOST_TRIES)
      .some((at) => tryIn(at, register));
  }

  const byClass = new Map<number, number[]>();
  const byClock = new Map<number, number[]>();
  const list = (index: number): void => {
    const [first] = blocks[index].registers;
    appendTo(byClass, nets.classOf(blocks[index]), index);
    if (first !== undefined) appendTo(byClock, nets.registers[first].clock, index);
  };
  for (let index = blocks.length - 1; index >= 0; index--) list(index);
  // A block that turns down a register of its own class is full, and leaves the list.
  const takeFrom = (open: number[] | undefined, register: number): number | undefined => {
    while (open?.length && !tryIn(open[open.length - 1], register)) open.pop();
    return open?.at(-1);
  };
  const classOf = (register: number): number => nets.registers[register].registerClass;
  for (const register of homeless().sort((a, b) => classOf(a) - classOf(b))) {
    if (takeFrom(byClass.get(classOf(register)), register) !== undefined) continue;
    const sameClock = byClock.get(nets.registers[register].clock)?.slice(-MOST_TRIES);
    if (sameClock?.some((at) => tryIn(at, register))) continue;
    list(takeFrom(byClass.get(-1), register) ?? blocks.push({ luts: {}, registers: [register] }) - 1);
  }
  return blocks;
}

function blocksByNet(
  nets: PackingNets,
  blocks: readonly PartialBlock[],
): Record<'drivers' | 'readers', Map<number, number[]>> {
  const drivers = new Map<number, number[]>();
  const readers = new Map<number, number[]>();
  blocks.forEach(({ luts }, index) => {
    for (const lut of Object.values(luts)) {
      drivers.set(lut, [index]);
      for (const fanin of nets.network.fanins(lut)) if (nets.network.isInput(fanin)) appendTo(readers, fanin, index);
    }
  });
  return { drivers, readers };
}
