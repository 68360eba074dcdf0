import type { Context } from 'riffler/core';
import { KissParser } from 'riffler/formats';
import type { StateTable } from 'riffler/netlist';
import { binaryCodes, rowCovers } from 'riffler/sequential';
import type { Lines } from './lines.ts';
import type { Model, States } from './model.ts';

/** Reads from `.start_kiss` to `.end_kiss`. */
export function readTable(model: Model, lines: Lines, context: Context): void {
  const { line } = lines;
  if (model.states) throw lines.error(`the model has a state table already, on line ${model.states.line}`);
  const parser = new KissParser(lines.file, context);
  for (lines.advance(); lines.words[0] !== '.end_kiss'; lines.advance()) {
    if (lines.words.length === 0) throw model.error('.start_kiss has no .end_kiss', line);
    parser.read(lines.words, lines.line);
  }
  model.states = { line, table: parser.finish(line).table, codes: [] };
  lines.advance();
}

/** Gives a model that is only a state table its gates and latches. Columns are the ports in order, clocks aside. */
export function addMachine(model: Model, context: Context): void {
  const { states } = model;
  if (!states) return;
  const { line } = states;
  if (model.items.length > 0) {
    context.warn(`model ${model.name} has a netlist, so its state table is ignored`, model.locate(line));
    return;
  }
  const table = overPorts(model, states);
  const codes = codesOf(model, states);
  const freshNet = (base: string): number => {
    let name = base;
    while (model.netsByName.has(name)) name += '_';
    return model.net(name);
  };
  const bits = [...codes[0]].map((_, bit) => freshNet(`state${bit}`));
  const nexts = bits.map((_, bit) => freshNet(`next_state${bit}`));
  const columns = [...[...model.inputs.values()].map(({ net }) => net), ...bits];
  const driven = [...[...model.outputs.values()].map(({ net }) => net), ...nexts];
  for (const [index, { support, cover }] of rowCovers(table, codes).entries()) {
    model.add({ kind: 'gate', line, net: driven[index], fanins: support.map((column) => columns[column]), cover });
  }
  const [clock] = model.clocks.values();
  for (const [bit, net] of bits.entries()) {
    const initial = codes[table.reset][bit] === '1' ? 1 : 0;
    model.add({ kind: 'latch', line, net, data: nexts[bit], clock: clock?.net, trigger: 'rising', initial });
  }
  model.table = table;
}

/** The table with a column for every input port. A model that lists no ports is given them. */
function overPorts(model: Model, { table, line }: States): StateTable {
  if (model.inputs.size + model.outputs.size === 0) {
    for (let column = 0; column < table.inputCount; column++) {
      model.inputs.set(`x${column}`, { net: model.net(`x${column}`), line });
      model.drive(model.net(`x${column}`), line);
    }
    for (let column = 0; column < table.outputCount; column++) {
      model.outputs.set(`z${column}`, { net: model.net(`z${column}`), line });
    }
  }
  if (model.clocks.size > 1) throw model.error('a state table has one clock, but the model lists several', line);
  for (const [name, clock] of model.clocks) {
    if (!model.inputs.has(name)) model.drive(clock.net, clock.line);
    model.inputs.set(name, model.inputs.get(name) ?? clock);
  }
  const clockAt = [...model.inputs.keys()].findIndex((name) => model.clocks.has(name));
  const inputCount = model.inputs.size - model.clocks.size;
  if (inputCount !== table.inputCount || model.outputs.size !== table.outputCount) {
    const columns = `the state table has ${table.inputCount} inputs and ${table.outputCount} outputs`;
    throw model.error(
      `${columns}, but the model has ${inputCount} and ${model.outputs.size}; list a clock under .clock`,
      line,
    );
  }
  if (clockAt < 0) return table;
  const rows = table.rows.map((row) => ({
    ...row,
    inputs: `${row.inputs.slice(0, clockAt)}-${row.inputs.slice(clockAt)}`,
  }));
  return { ...table, inputCount: inputCount + 1, rows };
}

function codesOf(model: Model, { table, codes }: States): string[] {
  if (codes.length === 0) return binaryCodes(table);
  const byState = new Map<string, string>();
  const taken = new Set<string>();
  for (const { words, line } of codes) {
    const [state, code] = words;
    if (words.length !== 2 || !/^[01]{1,4096}$/.test(code))
      throw model.error('expected .code, a state, and its bits', line);
    if (!table.states.includes(state)) throw model.error(`the state table has no state ${state}`, line);
    if (byState.has(state)) throw model.error(`state ${state} has a code already`, line);
    if (taken.has(code)) throw model.error(`another state has the code ${code} already`, line);
    if (code.length !== codes[0].words[1].length) throw model.error('all codes must have the same length', line);
    byState.set(state, code);
    taken.add(code);
  }
  return table.states.map((state) => {
    const code = byState.get(state);
    if (code === undefined)
      throw model.error(`state ${state} has no .code; give one to all states or none`, codes[0].line);
    return code;
  });
}
