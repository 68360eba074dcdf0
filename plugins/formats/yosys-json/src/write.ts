import type { Context, RegisterRules } from 'riffler/core';
import { ByteWriter, cellOfRegister, type ModulePort, modulePorts } from 'riffler/formats';
import { type Design, Namespace, type Network, signalNames, toNetwork } from 'riffler/netlist';
import { legalizeRegisters } from 'riffler/sequential';
import { type Bit, CellList } from './cells.ts';

/** What is left of registers whose mix of controls no cell has. */
const PLAIN_REGISTERS: RegisterRules = {
  latches: true,
  enable: false,
  asynchronous: ['set', 'reset', 'both'],
  synchronous: false,
  activeLow: true,
  initial: 'either',
};

const RULES = { legalise: (name: string): string => name.replace(/[\s\p{Cc}]|^\\/gu, '_') || '_' };

/** One module, with a line for each port, cell and net. */
export function writeNetlist(given: Design, context: Context): Uint8Array {
  const design = given.registers.every(cellOfRegister)
    ? given
    : legalizeRegisters(given, PLAIN_REGISTERS, 'Yosys JSON');
  const network = toNetwork(design.logic);
  // Yosys wants the names of nets and cells to differ from each other.
  const namespace = new Namespace(RULES);
  const wanted = modulePorts(design);
  const granted = namespace.claimAll(wanted.map(({ name }) => name));
  const ports = wanted.map((port, at) => ({ ...port, name: granted[at] }));
  const cells = new CellList(design, network, namespace, ports);
  const wires = ports.map((port) => ({ port, bits: port.bits.map((bit) => cells.bitOfPort(bit)) }));
  const nets = netEntries(design, network, cells, namespace, wires);
  namespace.warnOfRenaming('Yosys JSON', context.warn);

  const writer = new ByteWriter();
  const section = (name: string, entries: readonly (readonly [string, string])[], end: string): void => {
    writer.text(`      "${name}": {`);
    entries.forEach(([key, value], index) => {
      writer.text(`${index > 0 ? ',' : ''}\n        ${JSON.stringify(key)}: ${value}`);
    });
    writer.line(`\n      }${end}`);
  };
  writer.line('{\n  "creator": "riffler",');
  const changes = namespace
    .changes()
    .map(([from, to]) => `${JSON.stringify(to)}: ${JSON.stringify(from.slice(1, -1))}`);
  if (changes.length > 0) writer.line(`  "former_names": {${changes.join(', ')}},`);
  writer.line(`  "modules": {\n    ${JSON.stringify(RULES.legalise(design.name))}: {`);
  writer.line(`      "attributes": {"top": "${'1'.padStart(32, '0')}"},`);
  section(
    'ports',
    wires.map(({ port, bits }) => [port.name, JSON.stringify({ direction: port.direction, bits, ...shapeOf(port) })]),
    ',',
  );
  section('cells', cells.entries, ',');
  section('netnames', nets, '');
  writer.line('    }\n  }\n}');
  return writer.finish();
}

function shapeOf({ range: [left, right] = [0, 0], signed }: ModulePort): object {
  const offset = Math.min(left, right);
  return { ...(offset !== 0 && { offset }), ...(left < right && { upto: 1 }), ...(signed && { signed: 1 }) };
}

/** The ports, and every other net that has a name. Start values are attributes of these. */
function netEntries(
  design: Design,
  network: Network,
  cells: CellList,
  namespace: Namespace,
  wires: readonly { port: ModulePort; bits: readonly Bit[] }[],
): [string, string][] {
  const initials = new Map(design.registers.map(({ output, initial }) => [cells.bitOf(output), initial]));
  const entry = (name: string, bits: readonly Bit[], shape: object): [string, string] => {
    const values = bits.map((bit) => initials.get(bit)).map((initial) => (typeof initial === 'number' ? initial : 'x'));
    const attributes = values.some((value) => value !== 'x') ? { init: values.reverse().join('') } : {};
    return [name, JSON.stringify({ hide_name: 0, bits, ...shape, attributes })];
  };
  const entries = wires.map(({ port, bits }) => entry(port.name, bits, shapeOf(port)));
  const portBits = new Map(wires.flatMap(({ port, bits }) => port.bits.map(({ name }, at) => [name, bits[at]])));
  const sources = [...signalNames(design).inputs.entries()].slice(design.inputs.length);
  const gates = [...network.names].filter(([node]) => !network.isInput(node));
  for (const [node, name] of [...sources, ...gates, ...cells.origins.aliases]) {
    const bit = cells.bitOf(node);
    if (typeof bit !== 'number' || portBits.get(name) === bit) continue;
    const claim = (): string => (initials.has(bit) ? namespace.claim(name) : namespace.claimInner(name));
    entries.push(entry(RULES.legalise(name) === name ? namespace.fresh(name) : claim(), [bit], {}));
  }
  return entries;
}
