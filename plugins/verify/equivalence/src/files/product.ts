import { Sweeper } from 'riffler/logic';
import { type Aig, type Design, mapSignals, type Register, signalNames, toAig } from 'riffler/netlist';
import type { Correspondence } from '../correspondence.ts';
import { inputsOfSecond, pairedPins } from '../miter.ts';
import { Union } from '../union.ts';

/** Two designs side by side on the inputs of the first, each with registers of its own. */
export interface Product {
  /** Its inputs are those of the first design's logic, and then the second's registers. */
  readonly aig: Aig;
  readonly registers: readonly Register[];
  /** So many of the registers are those of the first design. */
  readonly firstCount: number;
  /** What can be seen from outside, which are the ports and the pins of boxes: a literal of each design. */
  readonly watched: readonly { readonly name: string; readonly literals: readonly [number, number] }[];
  readonly inputNames: readonly string[];
}

export function productOf(first: Design, second: Design, match: Correspondence): Product {
  const { inputCount, outputs } = first.logic;
  const union = new Union(inputCount + second.registers.length, first.logic.nodeCount + second.logic.nodeCount);
  const otherInputs = inputsOfSecond(first, second, { ...match, registers: undefined });
  const places = new Map(second.registers.map(({ output }, index) => [output, inputCount + index]));
  for (const [output, place] of places) otherInputs[output] = union.aig.input(place);
  union.aig.outputs = [
    ...union.add(first.logic, union.inputs().slice(0, inputCount), Sweeper.IGNORED, true),
    ...union.add(second.logic, otherInputs, Sweeper.IGNORED, true),
  ];
  const aig = toAig(union.aig);
  const { registers } = mapSignals(
    { inputs: [], outputs: [], boxes: [], registers: second.registers },
    (signal) => places.get(signal) ?? 0,
    (signal) => outputs.length + signal,
  );
  const signals = first.outputs.map(({ signal }, index) => [signal, second.outputs[match.outputs[index]].signal]);
  for (const [, pin, partner] of pairedPins(first, second, match)) {
    if (pin.direction !== 'output') signals.push([pin.signal, partner.signal]);
  }
  const names = signalNames(first);
  return {
    aig,
    registers: [...first.registers, ...registers],
    firstCount: first.registers.length,
    watched: signals.map(([a, b]) => ({
      name: names.outputs[a],
      literals: [aig.outputs[a], aig.outputs[outputs.length + b]],
    })),
    inputNames: names.inputs,
  };
}
