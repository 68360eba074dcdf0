import { type Context, definePlugin, type InputFile } from 'riffler/core';
import { KissParser } from 'riffler/formats';
import type { Design } from 'riffler/netlist';
import { machineOfTable, stateMachine } from 'riffler/netlist';
import { binaryCodes, buildMachine, rowCovers } from 'riffler/sequential';

/** States are what tells the table from a PLA, which has the same header. With port lists it is inside BLIF. */
const KISS = {
  extensions: ['kiss', 'kiss2'],
  content:
    /^(?![\s\S]*\.(inputs|outputs)\b)(?=[\s\S]*\.o[ \t]+\d)[\s\S]*\n[ \t]*(\.[sr][ \t]|[01-]+[ \t]+\w*[*a-zA-Z])/,
};

export default definePlugin({
  name: 'kiss',
  summary: 'Reads KISS2 state tables',
  help: `
Reads .i, .o, .p, .s and .r, port names from .ilb and .ob, and rows of inputs, present state, next state and outputs.
A present state of * stands for every state, and a next state of * is not specified. Without .r the machine starts in
the first state that the table names. Rows that overlap and disagree are refused. The "blif" reader takes the same
table between .start_kiss and .end_kiss.

States are numbered in binary, on the implicit clock, and whatever the table leaves open is 0. The table stays with
the design: "minimize-states" and "encode-states" make use of what it leaves open, and are proved against it.`,
  apply(hooks) {
    hooks.input.tap('kiss', (file, context) => (file.matches(KISS) ? readKiss(file, context) : undefined));
  },
});

function readKiss(file: InputFile, context: Context): Design {
  const parser = new KissParser(file, context);
  for (const [index, line] of file.text().split('\n').entries()) {
    const words = line.replace(/#.*/s, '').match(/[^\s\p{Cc}]+/gu);
    if (words) parser.read(words, index + 1);
  }
  const { table, name = file.stem, inputs, outputs } = parser.finish(1);
  const codes = binaryCodes(table);
  const ports = (names: readonly string[]): { name: string }[] => names.map((port) => ({ name: port }));
  const shell = { name, inputs: ports(inputs), outputs: ports(outputs), trigger: 'rising' as const };
  return stateMachine.set(buildMachine(shell, rowCovers(table, codes), codes[table.reset]), machineOfTable(table));
}
