import type { Context } from 'riffler/core';
import { ByteWriter, NetNames, productsOf } from 'riffler/formats';
import type { Design, NameRules } from 'riffler/netlist';
import { onImplicitClock } from 'riffler/sequential';

export const BENCH_NAMES: NameRules = {
  // ABC takes any line that starts with INPUT or OUTPUT for a port.
  legalise: (name) => name.replace(/[\s\p{Cc}#=(),]|^(?=INPUT|OUTPUT|gnd$|vdd$|$)/gu, '_'),
};

export function writeBench(given: Design, context: Context): Uint8Array {
  const design = onImplicitClock(given, 'BENCH', context);
  const names = new NetNames(design, BENCH_NAMES);
  const writer = new ByteWriter();
  for (const name of names.inputs) writer.line(`INPUT(${name})`);
  for (const name of new Set(names.outputs)) writer.line(`OUTPUT(${name})`);
  for (const { output, data, initial } of design.registers) {
    writer.line(`${names.of(output)} = ${initial === 1 ? 'DFF1' : 'DFF'}(${names.ofSignal(data)})`);
  }
  const gates = new GateWriter(writer, names);
  for (let node = names.network.inputCount; node < names.network.nodeCount; node++) gates.write(node);
  for (const { name, node } of names.aliases) writer.line(`${name} = BUFF(${names.of(node)})`);
  if (writer.length === 0) writer.line('# no ports');
  for (const line of names.namespace.comments('#')) writer.line(line);
  names.namespace.warnOfRenaming('BENCH', context.warn);
  return writer.finish();
}

/** Writes nodes as sums of products, with one inverter for each net that needs one. */
class GateWriter {
  private readonly writer: ByteWriter;
  private readonly names: NetNames;
  private readonly complements: Map<number, string> = new Map();

  constructor(writer: ByteWriter, names: NetNames) {
    this.writer = writer;
    this.names = names;
  }

  write(node: number): void {
    const { network, namespace } = this.names;
    const name = this.names.of(node);
    const sum = network.sumOfProducts(node);
    const cubes = productsOf(sum, network.fanins(node), (fanin, inverted) => ({ fanin, positive: !inverted }));
    const nets = (cube: (typeof cubes)[number]): string[] =>
      cube.map(({ fanin, positive }) => (positive ? this.names.of(fanin) : this.complement(fanin)));

    if (cubes.length === 0 || cubes.some((cube) => cube.length === 0)) {
      this.writer.line(`${name} = ${cubes.length > 0 === sum.complemented ? 'gnd' : 'vdd'}`);
    } else if (cubes.length > 1) {
      const terms = cubes
        .map(nets)
        .map((term) => (term.length === 1 ? term[0] : this.gate(namespace.fresh(`${name}_and`), 'AND', term)));
      this.gate(name, sum.complemented ? 'NOR' : 'OR', terms);
    } else if (cubes[0].some(({ positive }) => positive))
      this.gate(name, sum.complemented ? 'NAND' : 'AND', nets(cubes[0]));
    else
      this.gate(
        name,
        sum.complemented ? 'OR' : 'NOR',
        cubes[0].map(({ fanin }) => this.names.of(fanin)),
      );
  }

  private complement(node: number): string {
    const net = this.names.of(node);
    const name = this.complements.get(node) ?? this.gate(this.names.namespace.fresh(`${net}_not`), 'NOR', [net]);
    this.complements.set(node, name);
    return name;
  }

  private gate(name: string, type: 'AND' | 'OR' | 'NAND' | 'NOR', nets: readonly string[]): string {
    const spelt = nets.length > 1 ? type : type.startsWith('N') ? 'NOT' : 'BUFF';
    this.writer.line(`${name} = ${spelt}(${nets.join(', ')})`);
    return name;
  }
}
