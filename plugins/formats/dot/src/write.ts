import { packing } from 'riffler/core';
import { ByteWriter, NetNames } from 'riffler/formats';
import { type Design, printable } from 'riffler/netlist';

const CONTROLS = ['enable', 'set', 'reset'] as const;

/** Nodes go by number and names stand only in labels, so no name can change the graph. */
export function writeDot(design: Design): Uint8Array {
  const names = new NetNames(design);
  const { network } = names;
  const writer = new ByteWriter();
  const boxOfInput = new Map<number, number>();
  design.boxes.forEach(({ pins }, box) => {
    for (const { direction, signal } of pins) if (direction === 'output') boxOfInput.set(signal, box);
  });
  const slots = new Map<number, string>();
  const declare = (id: string, label: string, look: string = ''): void =>
    writer.line(`  ${id} [label=${quote(label)}${look && `, ${look}`}];`);
  const connect = (node: number, to: string, look: string = ''): void => {
    const from = boxOfInput.has(node) ? `b${boxOfInput.get(node)}` : `n${node}`;
    const all = [look, boxOfInput.has(node) && `label=${quote(names.of(node))}`].filter(Boolean).join(', ');
    writer.line(`  ${from} -> ${to}${all && ` [${all}]`};`);
  };

  writer.line(`digraph {\n  label=${quote(design.name)};\n  rankdir=LR;\n  node [shape=box, style=rounded];`);
  (packing.get(design) ?? []).forEach(({ name, luts, registers, group }, index) => {
    for (const [slot, node] of Object.entries(luts)) slots.set(node, slot);
    const members = [...Object.values(luts), ...registers.map((position) => design.registers[position].output)];
    const label = quote(group === undefined ? name : `${name} in ${group}`);
    writer.line(`  subgraph cluster_${index} { label=${label}; ${members.map((node) => `n${node};`).join(' ')} }`);
  });
  for (const { signal } of design.inputs) declare(`n${signal}`, names.of(signal), 'shape=plaintext');
  for (let node = network.inputCount; node < network.nodeCount; node++) {
    if (network.faninCount(node) === 0) {
      declare(`n${node}`, String(network.table(node).words[0] & 1), 'shape=circle');
    } else {
      const label = slots.has(node) ? `${slots.get(node)}: ${names.of(node)}` : names.of(node);
      declare(`n${node}`, label, network.isWire(node) ? 'shape=point' : '');
    }
    for (const fanin of network.fanins(node)) connect(fanin, `n${node}`);
  }
  for (const register of design.registers) {
    const id = `n${register.output}`;
    declare(id, names.of(register.output), 'style=filled, fillcolor=lightblue');
    connect(network.outputs[register.data], id);
    const pins = [['clock', register.clock] as const, ...CONTROLS.map((pin) => [pin, register[pin]?.signal] as const)];
    for (const [pin, signal] of pins) {
      if (signal !== undefined) connect(network.outputs[signal], id, `style=dashed, headlabel=${pin}`);
    }
  }
  design.boxes.forEach(({ name, model, pins }, box) => {
    declare(`b${box}`, name === undefined ? model : `${name}: ${model}`, 'shape=box3d, style=solid');
    for (const pin of pins) {
      if (pin.direction !== 'output') connect(network.outputs[pin.signal], `b${box}`, `headlabel=${quote(pin.name)}`);
    }
  });
  design.outputs.forEach(({ signal }, port) => {
    declare(`o${port}`, names.outputs[port], 'shape=plaintext');
    connect(network.outputs[signal], `o${port}`);
  });
  writer.line('}');
  return writer.finish();
}

/** In a label Graphviz expands backslashes and HTML entities. It refuses very long strings and very wide nodes. */
function quote(text: string): string {
  const lines = printable(text).match(/.{1,120}/gsu) ?? [''];
  return `"${lines.map((line) => line.replace(/["\\]/g, '\\$&').replaceAll('&', '&amp;')).join('\\n" + "')}"`;
}
