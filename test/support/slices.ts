// Hand-made slices and circuits, for the tests of the targets that pack slices.
import { packing } from '@riffler/core';
import { expandPrimitives } from '@riffler/devices';
import { DesignBuilder, TruthTable } from '@riffler/netlist';
import { runOn } from './circuits.ts';

const MULTIPLEXER = TruthTable.from(3, (minterm) => minterm & (minterm & 4 ? 2 : 1));
const parity = (inputs) => TruthTable.from(inputs, (minterm) => minterm.toString(2).replaceAll('0', '').length % 2);

/**
 * A design in the given slices. A slot is `A: 'y a b'`, the output and then the inputs of a parity, or in an `M` slot
 * with three inputs a multiplexer. A register is `{ name, data, ... }`, with nets by name and `!` before one that is
 * active low. A `box` is `{ model, inputs, outputs }`. The net `1` is high, other undriven nets are
 * inputs, and unread ones are outputs.
 */
export function handSliced(slices) {
  const builder = new DesignBuilder('hand');
  const [driven, read] = [new Set(), new Set()];
  builder.addGate(builder.net('1'), [], TruthTable.constant(0, true));
  const drive = (name) => driven.add(name) && builder.net(name);
  const use = (name) => read.add(name) && builder.net(name);
  const slotsOf = ({ registers: _registers, group: _group, box: _box, ...slots }) =>
    Object.entries(slots).map(([slot, text]) => [slot, ...text.split(' ')]);
  for (const slice of slices) {
    for (const [slot, output, ...inputs] of slotsOf(slice)) {
      const table = slot.startsWith('M') && inputs.length === 3 ? MULTIPLEXER : parity(inputs.length);
      builder.addGate(drive(output), inputs.map(use), table);
    }
    for (const register of slice.registers ?? []) {
      const { name, data, clock = 'clk', enable, set, reset, timing = 'synchronous', ...rest } = register;
      const control = (net) => ({ signal: use(net.replace('!', '')), activeLow: net.startsWith('!'), timing });
      const controls = Object.entries({ enable, set, reset }).flatMap(([pin, net]) =>
        net ? [[pin, control(net)]] : [],
      );
      const nets = { output: drive(name), data: use(data), clock: use(clock) };
      builder.addRegister({
        name,
        trigger: 'rising',
        initial: 'any',
        ...nets,
        ...Object.fromEntries(controls),
        ...rest,
      });
    }
    if (!slice.box) continue;
    const { inputs, outputs, ...box } = slice.box;
    const pins = [
      ...Object.entries(inputs).map(([name, net]) => ({ name, direction: 'input', signal: use(net) })),
      ...Object.entries(outputs).map(([name, net]) => ({ name, direction: 'output', signal: drive(net), net })),
    ];
    builder.addBox({ ...box, pins });
  }
  for (const name of read) if (!driven.has(name) && name !== '1') builder.addInput({ name, signal: builder.net(name) });
  for (const name of driven) if (!read.has(name)) builder.addOutput({ name, signal: builder.net(name) });
  const design = builder.build();
  const nodes = new Map([...design.logic.names].map(([node, name]) => [name, node]));
  let [registers, boxes] = [0, 0];
  const blocks = slices.map((slice, index) => ({
    name: `s${index}`,
    luts: Object.fromEntries(slotsOf(slice).map(([slot, output]) => [slot, nodes.get(output)])),
    registers: (slice.registers ?? []).map(() => registers++),
    group: slice.group,
    ...(slice.box && { boxes: [boxes++] }),
  }));
  return packing.set(design, blocks);
}

/** Registers with these data nets, or with these fields and the data `d`. */
export function registers(...given) {
  return given.map((each, at) => ({
    name: `q${at}`,
    data: 'd',
    ...(typeof each === 'string' ? { data: each } : each),
  }));
}

/** A tree of 2:1 multiplexers with this many selects. */
export function multiplexerTree(selects) {
  const builder = new DesignBuilder('tree');
  const input = (name) => {
    builder.addInput({ name, signal: builder.net(name) });
    return builder.net(name);
  };
  let nets = Array.from({ length: 2 ** selects }, (_, at) => input(`d${at}`));
  while (nets.length > 1) {
    const select = input(`s${nets.length}`);
    const below = nets;
    nets = below.flatMap((low, at) =>
      at % 2 ? [] : builder.addGate(builder.freshNet(), [low, below[at + 1], select], MULTIPLEXER),
    );
  }
  builder.addOutput({ name: 'y', signal: nets[0] });
  return builder.build();
}

/** Runs a flow, and gives its report, how many of each primitive it writes, and those as logic again. */
export async function writtenFor(source, target, config) {
  const { design, report } = await runOn(source, config);
  const cells = target.instantiate(design, packing.get(design));
  const counts = {};
  for (const { model } of cells.boxes) counts[model] = (counts[model] ?? 0) + 1;
  return { report, cells, counts, logic: expandPrimitives(cells, target.behaviourOf) };
}

/** The design with 0 for each start value that it leaves open, which a target would be free to choose. */
export function withStartValues(design) {
  return { ...design, registers: design.registers.map((each) => ({ ...each, initial: Number(each.initial === 1) })) };
}
