import { type Design, type NameRules, Namespace, type Network, signalNames, toNetwork } from '@riffler/netlist';
import type { ByteWriter } from './byte-writer.ts';

/**
 * A name for every net of a design, for a writer. Ports come first, then registers and boxes, then the names of the
 * source; a legal name is never taken from its owner by one that had to change. A node that drives output ports is
 * named after the first of them.
 */
export class NetNames {
  /** Names of one word with no comment or continuation mark: those of BLIF, which reports and packings use too. */
  static readonly PLAIN: NameRules = {
    legalise: (name) => name.replace(/[\s\p{Cc}#=]|\\$/gu, '_') || '_',
  };

  /** The design's logic, whose nodes these are the names of. */
  readonly network: Network;
  /** For further names that must differ from those of the nets, and for what was renamed. */
  readonly namespace: Namespace;
  readonly inputs: readonly string[];
  readonly outputs: readonly string[];
  /** Output ports whose node has another name, so that they need a buffer. */
  readonly aliases: readonly { readonly name: string; readonly node: number }[];
  /** By node. The others go by `prefix` and their number. */
  private readonly names: (string | undefined)[];
  private readonly prefix: string;

  constructor(design: Design, rules: NameRules = NetNames.PLAIN) {
    const network = toNetwork(design.logic);
    const names = new Array<string | undefined>(network.nodeCount).fill(undefined);
    const namespace = new Namespace(rules);
    const sources = signalNames(design).inputs;
    const wanted: Wish[] = design.inputs.map(({ name, signal }) => ({ name, node: signal }));
    const outputWishes = new Map<string, Wish>();
    const ports = design.outputs.map(({ name, signal }) => {
      // A port that is wired to the register or input of its own name is that net, and needs no other name.
      const origin = throughWires(network, network.outputs[signal]);
      const node = sources[origin] === name ? origin : network.outputs[signal];
      const earlier = sources[node] === name && node < design.inputs.length ? wanted[node] : outputWishes.get(name);
      if (earlier?.node === node) return earlier;
      const wish = { name, node };
      outputWishes.set(name, wish);
      wanted.push(wish);
      return wish;
    });
    const registered = new Set(design.registers.map(({ output }) => output));
    // A register or a box keeps its own name, and an output port of another name is an alias of it.
    const owners = sources.map((name, node): Wish => {
      if (node < design.inputs.length) return wanted[node];
      const port = outputWishes.get(name);
      return port?.node === node ? port : wanted[wanted.push({ name, node, isInner: !registered.has(node) }) - 1];
    });
    const driving = new Set(network.names.size > 0 ? ports.map(({ node }) => node) : []);
    const inner = [...network.names].filter(([node]) => !network.isInput(node) && !driving.has(node));

    for (const wish of wanted) if (namespace.tryClaim(wish.name)) wish.granted = wish.name;
    for (const [node, name] of inner) if (namespace.tryClaim(name)) names[node] = name;
    const grant = (wish: Wish): string => {
      wish.granted ??= wish.isInner ? namespace.claimInner(wish.name) : namespace.claim(wish.name);
      return wish.granted;
    };
    for (const wish of wanted) grant(wish);
    for (const [node, name] of inner) {
      if (names[node] !== undefined) continue;
      // A copy of a LUT has no claim to the name of the original, so it does not count as renamed.
      const isCopy = rules.legalise(name) === name && !rules.ignoresCase;
      names[node] = isCopy ? namespace.fresh(name) : namespace.claimInner(name);
    }
    for (const wish of [...owners, ...ports]) names[wish.node] ??= grant(wish);

    this.names = names;
    this.network = network;
    this.namespace = namespace;
    this.prefix = namespace.freePrefix();
    this.inputs = design.inputs.map(({ signal }) => this.of(signal));
    this.outputs = ports.map(grant);
    this.aliases = Array.from(new Set(ports.filter((wish) => grant(wish) !== this.of(wish.node))), (wish) => ({
      name: grant(wish),
      node: wish.node,
    }));
  }

  /** The net that a node drives. Logic input `n` is node `n`. */
  of(node: number): string {
    return this.names[node] ?? `${this.prefix}${node}`;
  }

  /** The net behind a logic output. */
  ofSignal(signal: number): string {
    return this.of(this.network.outputs[signal]);
  }

  /** Writes `of(node)` without making a string. */
  write(node: number, writer: ByteWriter): void {
    const name = this.names[node];
    writer.text(name ?? this.prefix);
    if (name === undefined) writer.integer(node);
  }
}

/** The node at the start of a chain of wires. */
export function throughWires(network: Network, start: number): number {
  let node = start;
  while (network.isWire(node)) node = network.fanin(node, 0);
  return node;
}

interface Wish {
  readonly name: string;
  readonly node: number;
  readonly isInner?: boolean;
  granted?: string;
}
