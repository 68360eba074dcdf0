import { invertedRegisters } from 'riffler/core';
import type { Box, Design, Register } from 'riffler/netlist';
import { appendTo } from 'riffler/solvers';

/** For each port, register and box of the first design, the position of its partner in the second. */
export interface Correspondence {
  readonly inputs: readonly number[];
  readonly outputs: readonly number[];
  readonly boxes: readonly number[];
  /** Absent when the numbers of registers differ. */
  readonly registers: readonly number[] | undefined;
  /** The registers of the first design whose partners hold the complement. */
  readonly inverted: ReadonlySet<number>;
}

/** The two sides of a step, whose ports and boxes the core has already held to the same order. */
export function byPosition(before: Design, after: Design): Correspondence {
  const positions = (items: readonly unknown[]): number[] => items.map((_, index) => index);
  const earlier = new Set(invertedRegisters.get(before));
  // A design that was built anew has lost the note, which does not invert anything back.
  const later = new Set(invertedRegisters.get(after) ?? earlier);
  const registers = positions(before.registers);
  return {
    inputs: positions(before.inputs),
    outputs: positions(before.outputs),
    boxes: positions(before.boxes),
    registers: registers.length === after.registers.length ? registers : undefined,
    inverted: new Set(registers.filter((index) => earlier.has(index) !== later.has(index))),
  };
}

/** Two designs from separate files, or why they cannot match. */
export function byName(
  first: Design,
  second: Design,
  warn: (message: string, part: 'inputs' | 'outputs' | 'boxes' | 'registers') => void,
): Correspondence | string {
  const kinds = { inputs: 'input ports', outputs: 'output ports', boxes: 'black boxes', registers: 'registers' };
  const namesOf = (design: Design, part: keyof typeof kinds): string[] =>
    part === 'boxes' ? design.boxes.map(boxName) : design[part].map(({ name }) => name);
  for (const part of ['inputs', 'outputs', 'boxes'] as const) {
    const [these, those] = [namesOf(first, part), namesOf(second, part)];
    if (these.length === those.length) continue;
    const [longer, shorter] = these.length > those.length ? [these, new Set(those)] : [those, new Set(these)];
    const lone = longer.find((name) => !shorter.has(name)) ?? longer[shorter.size];
    return `the first has ${these.length} ${kinds[part]} and the second ${those.length}; ${lone} has no partner`;
  }
  const match = (part: keyof typeof kinds): number[] =>
    matchNames(namesOf(first, part), namesOf(second, part), (count, a, b) =>
      warn(`${kinds[part]} without a namesake (${count}) are matched by position, starting with ${a} and ${b}`, part),
    );
  const [inputs, outputs, boxes] = [match('inputs'), match('outputs'), match('boxes')];
  const registers = first.registers.length === second.registers.length ? match('registers') : undefined;
  // Any pairing that can be proved is a proof, so opposite start values are a safe guess at an inverted register.
  const inverted = (registers ?? []).flatMap((partner, index) =>
    looksInverted(first.registers[index], second.registers[partner]) ? index : [],
  );
  return { inputs, outputs, boxes, registers, inverted: new Set(inverted) };
}

function looksInverted(a: Register, b: Register): boolean {
  return (
    a.name !== b.name && (b.name === `${a.name}_n` || (typeof a.initial === 'number' && b.initial === 1 - a.initial))
  );
}

export function boxName({ name, model, pins }: Box): string {
  return name ?? `${model} ${pins.find(({ net }) => net !== undefined)?.net ?? ''}`.trim();
}

function matchNames(
  these: readonly string[],
  those: readonly string[],
  leftOver: (count: number, a: string, b: string) => void,
): number[] {
  const places = new Map<string, number[]>();
  for (let place = those.length - 1; place >= 0; place--) appendTo(places, those[place], place);
  const partners = these.map((name) => places.get(name)?.pop() ?? -1);
  const spare = [...places.values()].flat().sort((a, b) => a - b);
  if (spare.length > 0) leftOver(spare.length, these[partners.indexOf(-1)], those[spare[0]]);
  let next = 0;
  return partners.map((partner) => (partner >= 0 ? partner : spare[next++]));
}

/** Why two boxes are not the same part, if they are not. */
export function boxFault(a: Box, b: Box): string | undefined {
  const describe = ({ model, pins, parameters = [] }: Box): string =>
    JSON.stringify([model, pins.map(({ name, direction }) => [name, direction]).sort(), parameters.toSorted()]);
  return describe(a) === describe(b) ? undefined : `the box ${boxName(a)} differs in its type, pins or parameters`;
}
