// Each half of a CCU2C has one table of 16 bits. All of it gives `propagate`, from the pins A to D. Its low four bits
// give `generate`, from A and B, which is the carry out where `propagate` is 0.

import type { CarryChain, NetFunction, PrimitiveCell } from 'riffler/devices';
import { distinctNets, HIGH, LOW, parameterOf, tableOver, tableParameter } from 'riffler/devices';
import { type Box, TruthTable } from 'riffler/netlist';

const HALVES = [0, 1];
const PINS = ['A', 'B', 'C', 'D'];

/** The ways to choose A and B among four nets. */
const ORDERS = [
  [0, 1, 2, 3],
  [0, 2, 1, 3],
  [1, 2, 0, 3],
  [0, 3, 1, 2],
  [1, 3, 0, 2],
  [2, 3, 0, 1],
];

/** A CCU2C that elaboration has made. One that the user has named stays as it is. */
export function carryOf(box: Box): CarryChain | undefined {
  if (box.model !== 'CCU2C' || box.name !== undefined) return undefined;
  const sites = HALVES.map((half): CarryChain['sites'][number] => ({
    sum: `S${half}`,
    operands: [`B${half}`, `A${half}`],
    holds: (functionOn) => fold(box, half, functionOn) !== undefined,
  }));
  return { input: 'CIN', output: 'COUT', sites };
}

/** The CCU2C with the functions on its pins folded into its tables. */
export function carryCell(
  box: Box,
  functionOn: (pin: string) => NetFunction,
  netOn: (pin: string) => number,
): PrimitiveCell {
  const inputs: Record<string, number> = { CIN: netOn('CIN') };
  const parameters: Record<string, string | TruthTable> = {};
  for (const half of HALVES) {
    const folded = fold(box, half, functionOn);
    if (!folded) throw new RangeError('a CCU2C was given more logic than it holds');
    for (const [at, pin] of PINS.entries()) inputs[`${pin}${half}`] = folded.fanins[at];
    parameters[`INIT${half}`] = folded.table;
    parameters[`INJECT1_${half}`] = `"${parameterOf(box, `INJECT1_${half}`) ?? 'YES'}"`;
  }
  const outputs = ['S0', 'S1', 'COUT'].filter((pin) => netOn(pin) !== LOW).map((pin) => [pin, netOn(pin)]);
  return { model: 'CCU2C', inputs, outputs: Object.fromEntries(outputs), parameters };
}

/** The nets for the pins A to D and the table over them, if a half can do its own work and that of `functionOn`. */
function fold(box: Box, half: number, functionOn: (pin: string) => NetFunction): NetFunction | undefined {
  const functions = PINS.map((pin) => functionOn(`${pin}${half}`));
  const nets = distinctNets(functions.flatMap(({ fanins }) => fanins));
  if (nets.length > 4) return undefined;
  const given = tableParameter(box, `INIT${half}`, 4);
  const columns = functions.map((each) => tableOver(each, nets));
  const propagate = given.compose(nets.length, columns);
  const generate = given.select([0, 1]).compose(nets.length, columns.slice(0, 2));
  // With D high, the low four bits are free for `generate`. With a fourth net they must serve both.
  const padded = [...nets, ...[LOW, LOW, LOW, HIGH].slice(nets.length)];
  for (const order of nets.length === 4 ? ORDERS : ORDERS.slice(0, 3)) {
    const bits: (boolean | undefined)[] = [];
    const agrees = (row: number, value: boolean): boolean => {
      bits[row] ??= value;
      return bits[row] === value;
    };
    const fits = Array.from({ length: 1 << nets.length }).every((_, minterm) => {
      const values = minterm | (nets.length < 4 ? 8 : 0);
      const row = order.reduce((sum, variable, pin) => sum | (((values >> variable) & 1) << pin), 0);
      return agrees(row, propagate.get(minterm)) && (propagate.get(minterm) || agrees(row & 3, generate.get(minterm)));
    });
    if (fits) return { fanins: order.map((at) => padded[at]), table: TruthTable.from(4, (row) => bits[row] ?? false) };
  }
  return undefined;
}
