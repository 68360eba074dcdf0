import { type BlockReplacement, lutsToPack, PackingNets, type PartialBlock, replaceLuts } from 'riffler/blocks';
import type { SlotFunction } from 'riffler/core';
import { ConeFunction } from 'riffler/mapping';
import { type Design, TruthTable } from 'riffler/netlist';
import { fits, holdsRegisters, reachesFgmTables } from './clb.ts';
import { LOGIC_PINS, TABLE_INPUTS } from './device.ts';

/** Over F, G and pin E. */
const MULTIPLEXER = TruthTable.from(3, (minterm) => minterm & (minterm & 4 ? 2 : 1));

/** The LUTs to pack, and the legal blocks among them: those of the mapper and, with `fgm`, new ones in FGM mode. */
export function formBlocks(design: Design, fgm: boolean): { nets: PackingNets; formed: PartialBlock[] } {
  const given = lutsToPack(design);
  const found =
    fgm && design.registers.length > 0
      ? new FgmSearch(new PackingNets(design, given.network)).run(given.groups)
      : undefined;
  const { network, groups, added } = found?.size ? replaceLuts(given, found) : { ...given, added: [] };
  const nets = new PackingNets(design, network);
  const feedback = new Feedback(nets);
  const formed = [...groups, ...added].flatMap((luts) => {
    const read = luts.M === undefined ? [] : Object.values(luts).flatMap((lut) => network.fanins(lut));
    const registers = feedback.claim(luts.M, read, (tried) => fits(nets, { luts, registers: tried }));
    return registers ? [{ luts, registers }] : [];
  });
  return { nets, formed };
}

/** Hands out the registers whose outputs a block in FGM mode must have inside. */
class Feedback {
  private readonly nets: PackingNets;
  /** The registers not yet claimed, by their outputs. */
  private readonly free: Map<number, number>;

  constructor(nets: PackingNets) {
    this.nets = nets;
    this.free = new Map(nets.registers.map(({ output }, index) => [output, index]));
  }

  countAmong(read: readonly number[]): number {
    return read.filter((net) => this.free.has(net)).length;
  }

  /** The fewest of the registers behind `read` that pass `test`, those that `root` feeds first. */
  claim(root: number, read: readonly number[], test: (registers: number[]) => boolean): number[] | undefined {
    const isFed = (index: number): number => Number(this.nets.registers[index].data === root);
    const options = [...new Set(read)].flatMap((net) => this.free.get(net) ?? []).sort((a, b) => isFed(b) - isFed(a));
    const pairs = options.flatMap((first, at) => options.slice(at + 1).map((second) => [first, second]));
    const registers = [[], ...options.map((index) => [index]), ...pairs].find(test);
    for (const index of registers ?? []) this.free.delete(this.nets.registers[index].output);
    return registers;
  }
}

/** Finds LUTs that, with one or two that feed only them, make a function of 6 or 7 inputs that fits FGM mode. */
class FgmSearch {
  private readonly nets: PackingNets;
  private readonly cone: ConeFunction;
  private readonly feedback: Feedback;

  constructor(nets: PackingNets) {
    this.nets = nets;
    this.cone = new ConeFunction(nets.network);
    this.feedback = new Feedback(nets);
  }

  run(groups: readonly PartialBlock['luts'][]): Map<number, BlockReplacement> {
    const { network, readerCounts } = this.nets;
    const used = new Set(groups.flatMap((luts) => Object.values(luts)));
    const replacements = new Map<number, BlockReplacement>();
    for (let root = network.inputCount; root < network.nodeCount; root++) {
      if (used.has(root)) continue;
      const drivers = network
        .fanins(root)
        .filter((net) => !network.isInput(net) && readerCounts[net] === 1 && !used.has(net));
      const pairs = drivers.flatMap((first, at) => drivers.slice(at + 1).map((second) => [first, second]));
      for (const absorbed of [...pairs, ...drivers.map((driver) => [driver])]) {
        const replacement = this.merge(root, [root, ...absorbed]);
        if (!replacement) continue;
        replacements.set(root, replacement);
        for (const node of [root, ...absorbed]) used.add(node);
        break;
      }
    }
    return replacements;
  }

  private merge(root: number, members: readonly number[]): BlockReplacement | undefined {
    const { nets, feedback } = this;
    const leaves = [...new Set(members.flatMap((lut) => nets.network.fanins(lut)))].filter(
      (net) => !members.includes(net),
    );
    const excess = leaves.length - LOGIC_PINS;
    if (excess < 1 || excess > Math.min(2, feedback.countAmong(leaves))) return undefined;
    const table = this.cone.table(root, leaves);
    for (const select of leaves.keys()) {
      const sides = ['F', 'G'].map((slot, value) => {
        const cofactor = table.cofactor(select, value === 1);
        return { slot, inputs: cofactor.support(), table: cofactor.select(cofactor.support()) };
      });
      if (sides.some(({ inputs }) => inputs.length < 2 || inputs.length > TABLE_INPUTS)) continue;
      const tables = sides.map(({ inputs }) => inputs.map((variable) => leaves[variable]));
      const isLegal = (registers: number[]): boolean =>
        reachesFgmTables(nets, tables, registers) && holdsRegisters(nets, { luts: { M: root }, registers }, members, 0);
      if (!feedback.claim(root, tables.flat(), isLegal)) continue;
      const multiplexer: SlotFunction = { slot: 'M', table: MULTIPLEXER, inputs: ['F', 'G', select] };
      return { leaves, slots: [...sides, multiplexer] };
    }
    return undefined;
  }
}
