import type { Context, InputFile } from 'riffler/core';
import { MOST_DESIGN_ELEMENTS } from 'riffler/formats';
import { type Design, DesignBuilder, DesignError, SumOfProducts } from 'riffler/netlist';
import { findClash } from './clash.ts';
import { type Columns, type Row, Table } from './table.ts';

const MOST_ENTRIES = 32 * MOST_DESIGN_ELEMENTS;

export function readPla(file: InputFile, context: Context): Design {
  const table = new Table(file, context);
  const { rows, type } = table;
  const [inputCount, outputCount] = table.widths;
  const inputs = namesOf(table.inputs, inputCount, 'x', file, context);
  const outputs = namesOf(table.outputs, outputCount, 'z', file, context);
  const listed = type.includes('f') ? '1' : '0';
  const entries = rows.reduce((sum, row) => sum + inputCount * (row.outputs.split(listed).length - 1), 0);
  if (entries > MOST_ENTRIES) {
    throw new DesignError(`the outputs' covers pass the limit of ${MOST_ENTRIES} entries`, file.locate(rows[0].line));
  }
  const clash = type.includes('f') && type.includes('r') ? findClash(rows) : undefined;
  if (clash) {
    const message = `lines ${clash.lines.join(' and ')} overlap, but give ${outputs[clash.output]} different values`;
    throw new DesignError(message, file.locate(clash.lines[1]));
  }
  const loose = type === 'f' || type === 'r' ? undefined : rows.find((row) => row.outputs.includes('-'));
  if (loose) {
    const message = `the don't-cares are not used: an output is ${listed} only where a row says so`;
    context.warn(message, file.locate(loose.line));
  }

  const builder = new DesignBuilder(table.name, { locate: (line) => file.locate(line), warn: context.warn });
  const nets = inputs.map((name) => builder.freshNet(name));
  for (const [column, name] of inputs.entries()) builder.addInput({ name, signal: nets[column] });
  for (const [column, name] of outputs.entries()) {
    const own = rows.filter((row) => row.outputs[column] === listed);
    const { support, cover } = coverOf(own, listed === '0');
    const fanins = support.map((input) => nets[input]);
    builder.addOutput({ name, signal: builder.addGate(builder.freshNet(name), fanins, cover) });
  }
  return builder.build();
}

/** Columns without a name are numbered as ABC numbers them, so that its `cec` can pair them up. */
function namesOf({ names, line }: Columns, count: number, letter: string, file: InputFile, context: Context): string[] {
  if (names && names.length !== count) {
    const message = `there are ${names.length} names for ${count} columns`;
    if (names.length > count) throw new DesignError(message, file.locate(line));
    context.warn(`${message}; the rest are numbered`, file.locate(line));
  }
  const digits = String(count - 1).length;
  const all = Array.from({ length: count }, (_, at) => names?.[at] ?? letter + String(at).padStart(digits, '0'));
  const seen = new Set<string>();
  const repeated = all.find((name) => seen.size === seen.add(name).size);
  if (repeated !== undefined)
    throw new DesignError(`two columns are called ${repeated}; rename one`, file.locate(line));
  return all;
}

/** The rows over only the inputs that they mention. */
function coverOf(rows: readonly Row[], complemented: boolean): { support: number[]; cover: SumOfProducts } {
  const support: number[] = [];
  for (let input = 0; input < (rows[0]?.inputs.length ?? 0); input++) {
    if (rows.some((row) => row.inputs[input] !== '-')) support.push(input);
  }
  const entries = new Uint8Array(rows.length * support.length);
  let at = 0;
  for (const { inputs } of rows) {
    for (const input of support) entries[at++] = inputs[input] === '-' ? SumOfProducts.ABSENT : Number(inputs[input]);
  }
  return { support, cover: new SumOfProducts(support.length, rows.length, entries, complemented) };
}
