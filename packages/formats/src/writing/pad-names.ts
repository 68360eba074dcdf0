import { type Design, type NameRules, Namespace, type Network, signalNames, toNetwork } from '@riffler/netlist';

/**
 * Names for a format in which a port is a pad, apart from the net behind it. The two halves of a bidirectional port are
 * one pad. Pads come first, and a legal name is never taken from its owner by one that had to change.
 */
export class PadNames {
  /** The design's logic, whose nodes these are the names of. */
  readonly network: Network;
  readonly inputs: readonly string[];
  readonly outputs: readonly string[];
  /** For further names that must differ from those of the nets, and for what was renamed. */
  readonly namespace: Namespace;
  private readonly names: Map<number, string> = new Map();

  constructor(design: Design, rules: NameRules) {
    this.network = toNetwork(design.logic);
    this.namespace = new Namespace(rules);
    const twoWay = new Map(design.inputs.flatMap(({ name, bidirectional }, at) => (bidirectional ? [[name, at]] : [])));
    const pads = design.inputs.map(({ name }) => name);
    const outputPads = design.outputs.map(
      ({ name, bidirectional }) => (bidirectional ? twoWay.get(name) : undefined) ?? pads.push(name) - 1,
    );
    // A net that is called after a port, or after a net of which it is a copy, has no claim to that name.
    const seen = new Set(pads);
    const sources = [...signalNames(design).inputs.entries()].slice(design.inputs.length);
    const inner = [...this.network.names].filter(([node]) => !this.network.isInput(node));
    const nets = [...sources, ...inner].map(([node, name]) => ({ node, name, isOwn: seen.size < seen.add(name).size }));

    const registers = new Set(design.registers.map(({ name }) => name));
    const wishes = [...pads, ...nets.filter(({ isOwn }) => isOwn).map(({ name }) => name)];
    const kept = wishes.map((name) => this.namespace.tryClaim(name));
    const granted = wishes.map((name, at) => {
      if (kept[at]) return name;
      return at < pads.length || registers.has(name) ? this.namespace.claim(name) : this.namespace.claimInner(name);
    });
    this.inputs = granted.slice(0, design.inputs.length);
    this.outputs = outputPads.map((at) => granted[at]);
    for (const [node, name] of this.inputs.entries()) this.names.set(node, name);
    let next = pads.length;
    for (const { node, name, isOwn } of nets) this.names.set(node, isOwn ? granted[next++] : this.fresh(`${name}_net`));
  }

  /** The net that a node drives; for an input port, its pad. */
  of(node: number): string {
    const name = this.names.get(node) ?? this.fresh(`n${node}`);
    this.names.set(node, name);
    return name;
  }

  /** Takes an unused legal name like `base`. */
  fresh(base: string): string {
    return this.namespace.fresh(base);
  }
}
