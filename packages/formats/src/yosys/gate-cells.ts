import { TruthTable } from '@riffler/netlist';

/** A one-bit gate of Yosys. Its output pin is `Y`, and its input pins have one letter each. */
export interface GateCell {
  readonly pins: readonly string[];
  readonly table: TruthTable;
}

type Definition = readonly [pins: string, value: (...inputs: number[]) => number];

const DEFINITIONS: Readonly<Record<string, Definition>> = {
  $_BUF_: ['A', (a) => a],
  $_NOT_: ['A', (a) => ~a],
  $_AND_: ['AB', (a, b) => a & b],
  $_NAND_: ['AB', (a, b) => ~(a & b)],
  $_OR_: ['AB', (a, b) => a | b],
  $_NOR_: ['AB', (a, b) => ~(a | b)],
  $_XOR_: ['AB', (a, b) => a ^ b],
  $_XNOR_: ['AB', (a, b) => ~(a ^ b)],
  $_ANDNOT_: ['AB', (a, b) => a & ~b],
  $_ORNOT_: ['AB', (a, b) => a | ~b],
  $_MUX_: ['ABS', (a, b, s) => (s ? b : a)],
  $_NMUX_: ['ABS', (a, b, s) => ~(s ? b : a)],
  $_AOI3_: ['ABC', (a, b, c) => ~((a & b) | c)],
  $_OAI3_: ['ABC', (a, b, c) => ~((a | b) & c)],
  $_AOI4_: ['ABCD', (a, b, c, d) => ~((a & b) | (c & d))],
  $_OAI4_: ['ABCD', (a, b, c, d) => ~((a | b) & (c | d))],
  $_MUX4_: ['ABCDST', (a, b, c, d, s, t) => [a, b, c, d][s + 2 * t]],
};

/** The gates by type. */
export function gateCells(): Map<string, GateCell> {
  return new Map(
    Object.entries(DEFINITIONS).map(([type, [letters, value]]) => {
      const pins = [...letters];
      const table = TruthTable.from(pins.length, (minterm) => value(...pins.map((_, at) => (minterm >> at) & 1)) & 1);
      return [type, { pins, table }];
    }),
  );
}
