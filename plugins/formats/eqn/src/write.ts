import { type Block, type Context, packing } from 'riffler/core';
import { ByteWriter, NetNames, productsOf } from 'riffler/formats';
import type { Box, Control, Design, NameRules, Register, SetReset } from 'riffler/netlist';

/** What both SIS and ABC read without quotes. */
const EQN_NAMES: NameRules = {
  legalise: (name) => name.replace(/[^\w.[\]$]|^(?=\d|INORDER|OUTORDER|$)/g, '_'),
};

export function writeEqn(design: Design, context: Context): Uint8Array {
  const names = new NetNames(design, EQN_NAMES);
  const { network } = names;
  const writer = new ByteWriter();
  writer.line(`# ${EQN_NAMES.legalise(design.name)}`);
  const inputs = Array.from({ length: network.inputCount }, (_, node) => names.of(node));
  const cutOutputs = network.outputs.slice(design.outputs.length).map((node) => names.of(node));
  writeStatement(writer, 'INORDER', inputs);
  writeStatement(writer, 'OUTORDER', new Set([...names.outputs, ...cutOutputs]));
  for (let node = network.inputCount; node < network.nodeCount; node++) {
    writeStatement(writer, names.of(node), termsOf(node, names));
  }
  for (const { name, node } of names.aliases) writeStatement(writer, name, [names.of(node)]);
  // These go last, since ABC skips a statement that has several comment lines before it.
  for (const register of design.registers) writer.line(`# ${describeRegister(register, names)}`);
  for (const box of design.boxes) writer.line(`# ${describeBox(box, names)}`);
  for (const block of packing.get(design) ?? []) writer.line(`# ${describeBlock(block, design, names)}`);

  if (design.registers.length + design.boxes.length > 0) {
    context.warn('EQN holds only logic, so the nets of registers and black boxes become ports, described in comments');
  }
  for (const line of names.namespace.comments('#')) writer.line(line);
  names.namespace.warnOfRenaming('EQN', context.warn);
  return writer.finish();
}

/** The logic alone, with the nets of registers and boxes as the further ports that the file has. */
export function asEquations(design: Design): Design {
  const names = new NetNames(design, EQN_NAMES);
  const { network } = names;
  const inputs = Array.from({ length: network.inputCount }, (_, signal) => ({ name: names.of(signal), signal }));
  const signals = new Map(network.outputs.map((node, signal) => [names.outputs[signal] ?? names.of(node), signal]));
  const outputs = [...signals].map(([name, signal]) => ({ name, signal }));
  return { ...design, logic: network, inputs, outputs, registers: [], boxes: [] };
}

function writeStatement(writer: ByteWriter, name: string, words: Iterable<string>): void {
  writer.wrapped(`${name} =`, words, '\n ');
  writer.line(';');
}

/** A node's expression, in the pieces between which a line may break. */
function termsOf(node: number, names: NetNames): string[] {
  const sum = names.network.sumOfProducts(node);
  const fanins = names.network.fanins(node).map((fanin) => names.of(fanin));
  const cubes = productsOf(sum, fanins, (name, inverted) => (inverted ? `!${name}` : name));
  const products = cubes.map((literals) => literals.join('*'));
  if (products.length === 0 || products.includes('')) return [products.length > 0 === sum.complemented ? '0' : '1'];
  const terms = products.map((product, index) => (index === 0 ? product : `+ ${product}`));
  return sum.complemented ? ['!(', ...terms, ')'] : terms;
}

function describeRegister(register: Register, names: NetNames): string {
  const { output, data, clock, trigger, enable, set, reset, initial } = register;
  const pin = (name: string, control: Control | SetReset | undefined): string => {
    if (!control) return '';
    const timing = 'timing' in control ? `(${control.timing})` : '';
    return ` ${name}=${control.activeLow ? '!' : ''}${names.ofSignal(control.signal)}${timing}`;
  };
  const clocking = clock === undefined ? '' : ` clock=${names.ofSignal(clock)}(${trigger})`;
  const controls = pin('enable', enable) + pin('set', set) + pin('reset', reset);
  return `register ${names.of(output)}: data=${names.ofSignal(data)}${clocking}${controls} initial=${initial}`;
}

function describeBox({ model, pins }: Box, names: NetNames): string {
  const connections = pins.map(
    ({ name, direction, signal }) =>
      `${EQN_NAMES.legalise(name)}=${direction === 'output' ? names.of(signal) : names.ofSignal(signal)}`,
  );
  return `box ${EQN_NAMES.legalise(model)}: ${connections.join(' ')}`;
}

function describeBlock({ name, group, luts, registers }: Block, design: Design, names: NetNames): string {
  const members = [
    ...Object.entries(luts).map(([slot, node]) => `${EQN_NAMES.legalise(slot)}=${names.of(node)}`),
    ...registers.map((index) => `register=${names.of(design.registers[index].output)}`),
  ];
  const place = group === undefined ? '' : ` in ${EQN_NAMES.legalise(group)}`;
  return `block ${EQN_NAMES.legalise(name)}${place}: ${members.join(' ')}`;
}
