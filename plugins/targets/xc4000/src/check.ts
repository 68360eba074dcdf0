import { type BlockWiring, blockFaults, blockWirings } from 'riffler/blocks';
import type { Block } from 'riffler/core';
import type { Design, Register } from 'riffler/netlist';
import { REGISTERS } from './device.ts';

const WIDTHS: Readonly<Record<string, number | undefined>> = { F: 4, G: 4, H: 3 };

export function check(design: Design, blocks: readonly Block[], enhanced: boolean): string[] {
  return blockFaults(blockWirings(design, blocks), REGISTERS, (wiring) => faults(wiring, enhanced));
}

function* faults(wiring: BlockWiring, enhanced: boolean): Generator<string> {
  const { tables, registers, directInputs, readOutside } = wiring;
  for (const [slot, { inputs }] of tables) {
    const width = WIDTHS[slot];
    if (width === undefined) yield `uses the unknown slot ${slot}`;
    else if (inputs.length > width) yield `has more than ${width} inputs on ${slot}`;
  }
  const first = ['F', 'G'].flatMap((slot) => tables.get(slot) ?? []);
  const outside = tables.get('H')?.inputs.filter((net) => !first.some(({ output }) => output === net)) ?? [];
  const passing = Math.max(0, outside.length - 1);
  const isBypassed = enhanced && tables.has('H') && canBypass(wiring, outside);
  if (first.length + passing > 2 && !isBypassed)
    yield 'has more outside inputs on H than H1 and its free tables can carry';

  // F and G read only pins, so what they take from their own CLB has to leave it first.
  const routed = [...readOutside, ...first.flatMap(({ inputs }) => inputs)];
  if ([...tables.values()].filter(({ output }) => routed.includes(output)).length > 2) {
    yield 'needs more than 2 unregistered outputs';
  }

  if (registers.length > 2) yield 'has more than 2 registers';
  const netsOn = (pin: (register: Register) => number | undefined): number =>
    new Set(registers.flatMap((register) => pin(register) ?? [])).size;
  if (netsOn(({ clock }) => clock ?? -1) > 1) yield 'has registers on different clocks';
  if (netsOn(({ enable }) => enable?.signal) > 1) yield 'has registers with different enables';
  if (netsOn(({ set, reset }) => (set ?? reset)?.signal) > 1) yield 'has registers with different set/reset nets';
  if (directInputs.length > 1 + Math.max(0, 3 - tables.size - passing) && !isBypassed) {
    yield 'has more direct inputs than DIN and its free tables can carry';
  }
}

/** Tries every net on H1, DIN and SR. On the XC4000E, H reads H1, then F or DIN, then G or SR. */
function canBypass({ tables, registers, directInputs }: BlockWiring, outside: readonly number[]): boolean {
  const setReset = registers.flatMap(({ set, reset }) => (set ?? reset)?.signal ?? []);
  const nets = [-1, ...outside, ...directInputs];
  const feedsH = (slot: string): boolean => tables.get('H')?.inputs.includes(tables.get(slot)?.output ?? -1) ?? false;
  // What each side can carry: a net for H, and one through its free table for the registers.
  const ways = (slot: string, line: number): number[][] => {
    if (tables.has(slot)) return [[feedsH(slot) ? -1 : line, -1]];
    return nets.flatMap((passed) => [
      [line, passed],
      [passed, passed],
    ]);
  };
  return nets.some((direct) =>
    (setReset.length > 0 ? setReset : nets).some((line) =>
      ways('F', direct).some(([f, throughF]) =>
        ways('G', line).some(
          ([g, throughG]) =>
            outside.filter((net) => net !== f && net !== g).length <= 1 &&
            directInputs.every((net) => [direct, throughF, throughG].includes(net)),
        ),
      ),
    ),
  );
}
