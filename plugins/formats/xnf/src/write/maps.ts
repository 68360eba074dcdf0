import { type BlockWiring, blockWirings } from 'riffler/blocks';
import type { Block } from 'riffler/core';
import { fanoutCounts, Namespace } from 'riffler/netlist';
import type { Family } from '../library.ts';
import { lookUp, OWN_MARK } from '../records.ts';
import { writeLutMap, writeMultiplexer } from './multiplexers.ts';
import type { Connection, Sheet } from './sheet.ts';

/**
 * Writes the map symbols of every block, and returns the `BLKNM` of each register by its position, and
 * the nodes whose logic it has written too.
 */
export function writeMaps(
  sheet: Sheet,
  family: Family,
  blocks: readonly Block[],
): { homes: Map<number, string>; written: Set<number> } {
  const blockNames = new Namespace({ ignoresCase: true, legalise: (name) => name.replace(/[^\w$<>/-]/g, '_') });
  const pads = [...(sheet.source?.pads.values() ?? [])];
  const kept = [
    ...(sheet.source?.boxes ?? []).map(({ symbol }) => symbol),
    ...pads.flatMap((pad) => [pad.inputBuffer, pad.outputBuffer]),
  ];
  for (const symbol of kept) {
    for (const key of ['BLKNM', 'HBLKNM']) blockNames.tryClaim(lookUp(symbol?.parameters ?? [], key) ?? '');
  }
  const homes = new Map<number, string>();
  const written = new Set<number>();
  const clbs = new Map<string, string>();
  const readers = fanoutCounts(sheet.network);
  for (const wiring of blockWirings(sheet.design, blocks)) {
    const { block } = wiring;
    // An XC5200 CLB is a group of two blocks.
    const clb = block.group ?? block.name;
    const name = clbs.get(clb) ?? blockNames.fresh(clb);
    if (!clbs.has(clb)) sheet.record('USER', OWN_MARK, 'BLOCK', name);
    clbs.set(clb, name);
    for (const register of block.registers) homes.set(register, name);
    if (family.maps === 'block') {
      sheet.symbol(sheet.freshName(name), 'CLBMAP', ['MAP=PUC', `BLKNM=${name}`], blockPins(sheet, wiring));
    } else if (block.luts.M === undefined) {
      for (const [slot, { output, inputs }] of wiring.tables) {
        writeLutMap(sheet, `${block.name}_${slot}`, slot === 'H' ? 'HMAP' : 'FMAP', name, inputs, sheet.net(output));
      }
    } else if (writeMultiplexer(sheet, block, name, readers)) written.add(block.luts.M);
  }
  return { homes, written };
}

/** The map is unlocked, so the vendor's tools choose the order of pins A to E, and of X and Y. */
function blockPins(sheet: Sheet, { tables, registers, directInputs, readOutside }: BlockWiring): Connection[] {
  const netOf = (node: number | undefined): string | undefined => (node === undefined ? undefined : sheet.net(node));
  const feedback = registers.map(({ output }) => output);
  // In FGM mode, F and G stay inside.
  const hidden = tables.has('M') ? ['F', 'G'].map((slot) => tables.get(slot)?.output) : [];
  const results = [...tables.values()].map(({ output }) => output).filter((net) => !hidden.includes(net));
  const [direct, ...passing] = directInputs;
  const read = [...tables].flatMap(([slot, { inputs }]) =>
    inputs.filter((net) => !(slot === 'M' ? hidden : feedback).includes(net)),
  );
  const logic = [...new Set([...read, ...passing])];
  const entering = [...logic, ...directInputs];
  const leaving = [...results, ...feedback].filter((net) => readOutside.includes(net) || entering.includes(net));
  const [register] = registers;
  return [
    ...logic.map((net, at): Connection => ['ABCDE'[at], netOf(net)]),
    ['DI', netOf(direct)],
    ['K', register && (netOf(register.clock) ?? sheet.clock)],
    ['EC', netOf(register?.enable?.signal)],
    [sheet.unified ? 'CLR' : 'RD', netOf(register?.reset?.signal)],
    ...leaving.map((net, at): Connection => ['XY'[at], netOf(net)]),
  ];
}
