import { productsOf } from 'riffler/formats';
import { type Control, type Register, SumOfProducts, type TruthTable } from 'riffler/netlist';
import type { Family } from '../library.ts';
import type { Connection, Sheet } from './sheet.ts';

/** Writes the logic of each node but those that are `written` already. */
export function writeLuts(sheet: Sheet, written: ReadonlySet<number>): void {
  const { network } = sheet;
  for (let node = network.inputCount; node < network.nodeCount; node++) {
    if (!written.has(node)) writeFunction(sheet, sheet.net(node), network.table(node), network.fanins(node));
  }
}

/** Drives `net` with a `PWR`, a `BUF` or an `EQN`. */
export function writeFunction(sheet: Sheet, net: string, table: TruthTable, fanins: readonly number[]): void {
  const support = table.support();
  const inputs = support.map((variable, pin): Connection => [`I${pin}`, sheet.net(fanins[variable])]);
  if (support.length === 0) sheet.record('PWR', table.get(0) ? '1' : '0', net);
  else if (fanins.length === 1 && !table.get(0))
    sheet.symbol(sheet.freshName(net), 'BUF', [], [['I', inputs[0][1]]], ['O', net]);
  else sheet.symbol(sheet.freshName(net), 'EQN', [`EQN=${equationOf(table.select(support))}`], inputs, ['O', net]);
}

/** A sum of products, the one form that every sample of `EQN` has. */
function equationOf(table: TruthTable): string {
  const cubes = productsOf(
    SumOfProducts.fromTable(table),
    table.support(),
    (pin, inverted) => `${inverted ? '~' : ''}I${pin}`,
  );
  return `(${cubes.map((literals) => `(${literals.join('*')})`).join('+')})`;
}

/** `blockNames` gives the `BLKNM` of each register, by position. */
export function writeRegisters(
  sheet: Sheet,
  family: Family | undefined,
  blockNames: ReadonlyMap<number, string>,
): void {
  const netOf = (control: Control | undefined): string | undefined => control && sheet.netOfSignal(control.signal);
  const [clear, preset, gate] = sheet.unified ? ['CLR', 'PRE', 'G'] : ['RD', 'SD', 'L'];
  sheet.design.registers.forEach((register, position) => {
    const { name, output, data, clock, trigger, enable, set, reset } = register;
    const isLatch = trigger === 'high' || trigger === 'low';
    // A register that legalisation inverted has a suffix.
    const kept = sheet.source?.registers.get(name) ?? sheet.source?.registers.get(name.replace(/_n$/, ''));
    const block = blockNames.get(position);
    const parameters = [
      ...(family?.initialValues === false ? [] : [`INIT=${startsSet(register) ? 'S' : 'R'}`]),
      ...(block === undefined ? [] : [`BLKNM=${block}`]),
      ...(kept?.parameters ?? []),
    ];
    const inputs: Connection[] = [
      ['D', sheet.netOfSignal(data)],
      [
        isLatch ? gate : 'C',
        clock === undefined ? sheet.clock : sheet.netOfSignal(clock),
        trigger === 'falling' || trigger === 'low',
      ],
      ['CE', netOf(enable)],
      [clear, netOf(reset)],
      [preset, netOf(set)],
    ];
    const symbolName = kept ? sheet.keptName(kept.name) : sheet.freshName(name);
    sheet.symbol(symbolName, isLatch ? 'DLAT' : 'DFF', parameters, inputs, ['Q', sheet.net(output)]);
  });
}

function startsSet({ initial, set, reset }: Register): boolean {
  return initial === 1 || (initial !== 0 && set !== undefined && reset === undefined);
}
