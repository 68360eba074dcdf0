import { Sweeper } from 'riffler/logic';
import { type Aig, type Box, type Design, literalOf, type Pin } from 'riffler/netlist';
import { registerBehaviour } from 'riffler/sequential';
import { boxName, type Correspondence } from './correspondence.ts';
import { Union } from './union.ts';

/** Two designs on the inputs of the first one's logic. Outputs `2 * i` and `2 * i + 1` should be equal. */
export interface Miter {
  readonly aig: Aig;
  readonly roles: Uint8Array;
  /** For each pair, its name in a report, and in a sentence. */
  readonly pairs: readonly { readonly name: string; readonly phrase: string }[];
}

type Match = Correspondence & { readonly registers: readonly number[] };

export function buildMiter(first: Design, second: Design, match: Match): Miter {
  const union = new Union(first.logic.inputCount, first.logic.nodeCount + second.logic.nodeCount);
  const { aig } = union;
  const ownInputs = union.inputs();
  const otherInputs = inputsOfSecond(first, second, match);
  const these = union.add(first.logic, ownInputs, Sweeper.KEPT, second.logic.kind === 'aig');
  const those = union.add(second.logic, otherInputs, Sweeper.SWEPT, false);

  const pairs = pairUp(
    aig,
    match,
    { design: first, inputs: ownInputs, outputs: these },
    { design: second, inputs: otherInputs, outputs: those },
  );
  return { aig, roles: union.roles(), pairs };
}

/** A design with the literals of its logic's inputs and outputs in a miter. */
interface Side {
  readonly design: Design;
  readonly inputs: readonly number[];
  readonly outputs: readonly number[];
}

/** Makes outputs of what the ports, registers and boxes of the two sides see, pair by pair. */
export function pairUp(aig: Aig, match: Match, own: Side, other: Side): Miter['pairs'] {
  const { design: first, inputs: ownInputs, outputs: these } = own;
  const { design: second, inputs: otherInputs, outputs: those } = other;
  const pairs: Miter['pairs'][number][] = [];
  const pair = (name: string, phrase: string, a: number, b: number): void => {
    pairs.push({ name, phrase });
    aig.outputs.push(a, b);
  };
  for (const [index, { name, signal }] of first.outputs.entries()) {
    pair(name, `output ${name}`, these[signal], those[second.outputs[match.outputs[index]].signal]);
  }
  for (const [index, register] of first.registers.entries()) {
    const { name } = register;
    const partner = second.registers[match.registers[index]];
    const a = registerBehaviour(aig, register, ownInputs[register.output], these, false);
    const b = registerBehaviour(aig, partner, otherInputs[partner.output], those, match.inverted.has(index));
    if (a.clock !== b.clock) pair(`${name}.clock`, `the clock of register ${name}`, a.clock, b.clock);
    for (const [value, pin] of ['reset', 'set'].entries()) {
      if (a.held[value] === b.held[value]) continue;
      pair(`${name}.${pin}`, `the asynchronous ${pin} of register ${name}`, a.held[value], b.held[value]);
    }
    pair(`${name}.data`, `the next state of register ${name}`, a.next, b.next);
  }
  for (const [box, pin, partner] of pairedPins(first, second, match)) {
    if (pin.direction === 'output') continue;
    const name = `${box.name ?? box.model}.${pin.name}`;
    pair(name, `pin ${pin.name} of the box ${boxName(box)}`, these[pin.signal], those[partner.signal]);
  }
  return pairs;
}

/** The literal of the first design's inputs that drives each input of the second's logic. */
export function inputsOfSecond(first: Design, second: Design, match: Correspondence): number[] {
  const inputs = new Array<number>(second.logic.inputCount).fill(0);
  for (const [index, { signal }] of first.inputs.entries()) {
    inputs[second.inputs[match.inputs[index]].signal] = literalOf(signal + 1);
  }
  for (const [index, partner] of (match.registers ?? []).entries()) {
    inputs[second.registers[partner].output] = literalOf(first.registers[index].output + 1, match.inverted.has(index));
  }
  for (const [, pin, partner] of pairedPins(first, second, match)) {
    if (pin.direction === 'output') inputs[partner.signal] = literalOf(pin.signal + 1);
  }
  return inputs;
}

export function* pairedPins(first: Design, second: Design, match: Correspondence): Generator<[Box, Pin, Pin]> {
  const inOrder = ({ pins }: Box): Pin[] =>
    pins.toSorted((a, b) => compareText(a.name, b.name) || compareText(a.direction, b.direction));
  for (const [index, box] of first.boxes.entries()) {
    const other = second.boxes[match.boxes[index]];
    const [pins, partners] = havePinsAlike(box, other) ? [box.pins, other.pins] : [inOrder(box), inOrder(other)];
    for (let at = 0; at < pins.length; at++) yield [box, pins[at], partners[at]];
  }
}

/** Whether the pins have the same names and directions, in the same order. */
export function havePinsAlike({ pins }: Box, { pins: others }: Box): boolean {
  return (
    pins.length === others.length &&
    pins.every(({ name, direction }, at) => name === others[at].name && direction === others[at].direction)
  );
}

function compareText(a: string, b: string): number {
  return Number(a > b) - Number(a < b);
}
