import { distinctNets, isConstantNet, LOW, type NetFunction, netOf, tableOver } from 'riffler/devices';
import { propertyValue } from 'riffler/formats';
import { type Box, type Design, type Network, TruthTable } from 'riffler/netlist';
import { latchBehaviourOf } from './latches.ts';

/** An `SB_CARRY`: `output` is the majority of the two operands and `input`. */
export interface Carry {
  /** Its position in `design.boxes`. */
  readonly box: number;
  readonly operands: readonly [number, number];
  readonly input: number;
  readonly output: number;
}

/** An `SB_LUT4` with no name and no placement, such as the sum beside a carry. Its cell may take more logic. */
export interface Sum extends NetFunction {
  readonly box: number;
  readonly output: number;
}

function netsOnPins({ pins }: Box, network: Network): (name: string) => number {
  return (name) => {
    const pin = pins.find((candidate) => candidate.name === name);
    if (!pin) return LOW;
    return pin.direction === 'output' ? pin.signal : netOf(network, pin.signal);
  };
}

/** The carries that no user has named. A constant at the foot of a chain goes on `input`, where it takes no cell. */
export function carriesOf({ boxes }: Design, network: Network): Carry[] {
  const carries = boxes.flatMap((box, index): Carry[] => {
    const on = netsOnPins(box, network);
    if (box.model !== 'SB_CARRY' || box.name !== undefined || isConstantNet(on('CO'))) return [];
    return [{ box: index, operands: [on('I0'), on('I1')], input: on('CI'), output: on('CO') }];
  });
  const links = new Set(carries.map(({ output }) => output));
  const sorted = carries.map((carry): Carry => {
    const constantsLast = (a: number, b: number): number => Number(isConstantNet(a)) - Number(isConstantNet(b));
    const nets = links.has(carry.input)
      ? [...carry.operands.toSorted(constantsLast), carry.input]
      : [...carry.operands, carry.input].sort(constantsLast);
    return { ...carry, operands: [nets[0], nets[1]], input: nets[2] };
  });
  // nextpnr finds the table of a foot by its operands alone, so no other carry may have them on the same pins.
  const taken = new Set(sorted.filter(({ input }) => !isConstantNet(input)).map(({ operands }) => operands.join()));
  return sorted.map((carry) => {
    if (!isConstantNet(carry.input)) return carry;
    const [a, b] = carry.operands;
    const operands = taken.has(carry.operands.join()) ? ([b, a] as const) : carry.operands;
    taken.add(operands.join());
    return { ...carry, operands };
  });
}

export function sumsOf({ boxes }: Design, network: Network): Sum[] {
  return boxes.flatMap((box, index) => {
    if (box.model !== 'SB_LUT4' || box.name !== undefined) return [];
    const on = netsOnPins(box, network);
    const value = propertyValue(box.parameters?.find(([name]) => name === 'LUT_INIT')?.[1] ?? '0');
    if (
      !('bits' in value) ||
      isConstantNet(on('O')) ||
      box.attributes?.some(([name]) => name === 'BEL') ||
      latchBehaviourOf(box)
    )
      return [];
    const table = TruthTable.from(4, (minterm) => value.bits.at(-1 - minterm) === '1');
    const pins = ['I0', 'I1', 'I2', 'I3'].map(on);
    const fanins = distinctNets(pins);
    return { box: index, output: on('O'), fanins, table: tableOver({ fanins: pins, table }, fanins) };
  });
}
