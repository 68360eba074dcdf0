import { definePlugin, type InputFile } from 'riffler/core';
import { type Design, DesignBuilder, DesignError, TruthTable } from 'riffler/netlist';

export default definePlugin({
  name: 'truth',
  summary: 'Reads truth tables, as ABC and the IWLS contests have them',
  help: `
Each line is the table of one output, with the value for all inputs at 1 first. The digits are binary, or hexadecimal
if any line starts with 0x or has another digit than 0 and 1. As in ABC, the inputs are a, b, c and so on, of which a
changes fastest, and the outputs are F0, F1 and so on. A table has at most 16 inputs.`,
  apply(hooks) {
    hooks.input.tap('truth', (file) => (file.matches({ extensions: ['truth'] }) ? readTables(file) : undefined));
  },
});

function readTables(file: InputFile): Design {
  const rows = file
    .text()
    .split('\n')
    .map((text, index) => ({ text: text.replace(/#.*/s, '').trim(), line: index + 1 }))
    .filter(({ text }) => text !== '');
  if (rows.length === 0) throw new DesignError('the file holds no truth table', { file: file.path });
  const bitsPerDigit = rows.every(({ text }) => /^[01]+$/.test(text)) ? 1 : 4;
  const builder = new DesignBuilder(file.stem);
  let inputs: number[] | undefined;
  for (const [index, { text, line }] of rows.entries()) {
    const error = (message: string): DesignError => new DesignError(message, file.locate(line));
    const digits = text.replace(/^0x/i, '');
    const stray = /[^\da-f]/iu.exec(digits);
    if (stray) throw error(`a truth table holds binary or hexadecimal digits, not "${stray[0]}"`);
    const bits = digits.length * bitsPerDigit;
    const variables = Math.log2(bits);
    if (!Number.isInteger(variables)) throw error(`the length of a truth table is a power of two, not ${bits} bits`);
    if (variables > TruthTable.MAX_VARIABLES) {
      throw error(`${variables} inputs are more than the limit of ${TruthTable.MAX_VARIABLES}; use PLA or AIGER`);
    }
    inputs ??= Array.from({ length: variables }, (_, variable) => {
      const name = String.fromCharCode(97 + variable);
      builder.addInput({ name, signal: builder.net(name) });
      return builder.net(name);
    });
    if (variables !== inputs.length)
      throw error(`this table has ${bits} bits, but the first has ${2 ** inputs.length}`);
    const digitOf = (minterm: number): number =>
      Number.parseInt(digits[digits.length - 1 - Math.floor(minterm / bitsPerDigit)], 16);
    const table = TruthTable.from(variables, (minterm) => (digitOf(minterm) >> (minterm % bitsPerDigit)) & 1);
    const name = `F${index}`;
    builder.addOutput({ name, signal: builder.addGate(builder.net(name), inputs, table) });
  }
  return builder.build();
}
