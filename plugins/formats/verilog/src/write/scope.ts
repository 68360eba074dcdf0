import { type ModulePort, modulePorts } from 'riffler/formats';
import { type Design, Namespace, type Network, signalNames, toNetwork } from 'riffler/netlist';
import { identifier, VERILOG_NAMES } from './identifiers.ts';

/** The names in a module, ready to be written. A gate or a box that drives an output port drives it directly. */
export class Scope {
  readonly network: Network;
  readonly namespace: Namespace = new Namespace(VERILOG_NAMES);
  /** With their names as identifiers. */
  readonly ports: readonly ModulePort[];
  /** The name of each box. */
  readonly instances: readonly string[];
  /** The input added for registers that name no clock. */
  readonly clock: string;
  /** Port bits that another net drives. */
  readonly aliases: { readonly bit: string; readonly node: number }[] = [];
  private readonly nets: (string | undefined)[];
  private readonly onPort: Set<number> = new Set();
  private readonly helpers: Map<string, string> = new Map();
  private readonly prefix: string;

  constructor(design: Design) {
    const { namespace } = this;
    const network = toNetwork(design.logic);
    this.network = network;
    this.nets = new Array(network.nodeCount).fill(undefined);

    const ports = modulePorts(design);
    const granted = namespace.claimAll(ports.map(({ name }) => name));
    const named = ports.map((port, at) => ({ ...port, name: identifier(granted[at]) }));
    const sources = signalNames(design).inputs;
    this.bindPorts(named, design, sources);

    const registered = new Set(design.registers.map(({ output }) => output));
    for (const [node, name] of [...sources.entries(), ...network.names]) {
      this.nets[node] ??= this.claim(name, !registered.has(node));
    }
    this.instances = design.boxes.map(({ name }, index) => this.claim(name ?? `cell${index}`));
    this.clock = this.claim('clock');
    const clockless = design.registers.some(({ clock }) => clock === undefined);
    this.ports = clockless ? [...named, { name: this.clock, direction: 'input', bits: [], signed: false }] : named;
    this.prefix = namespace.freePrefix();
  }

  /** An identifier that nothing else has, as near to `name` as can be. */
  claim(name: string, isInner: boolean = false): string {
    const { namespace } = this;
    if (VERILOG_NAMES.legalise(name) === name) return identifier(namespace.fresh(name));
    return identifier(isInner ? namespace.claimInner(name) : namespace.claim(name));
  }

  /** The net that a node drives. */
  of(node: number): string {
    return this.nets[node] ?? `${this.prefix}${node}`;
  }

  /** A further net that serves a node in some `role`. */
  beside(node: number, role: string): string {
    const name = `${this.prefix}${node}_${role}`;
    if (!this.helpers.has(name)) this.helpers.set(name, identifier(this.namespace.fresh(name)));
    return this.helpers.get(name) ?? name;
  }

  /** The net behind a logic output. */
  ofSignal(signal: number): string {
    return this.of(this.network.outputs[signal]);
  }

  isPort(node: number): boolean {
    return this.onPort.has(node);
  }

  private bindPorts(ports: readonly ModulePort[], design: Design, sources: readonly string[]): void {
    const registered = new Set(design.registers.map(({ output }) => output));
    const bits = ports.flatMap((port) => port.bits.map((bit, at) => ({ ...bit, port, text: bitText(port, at) })));
    const bind = (node: number, text: string): void => {
      this.nets[node] = text;
      this.onPort.add(node);
    };
    for (const { input, text } of bits) if (input !== undefined) bind(input, text);
    for (const { name, input, output, port, text } of bits) {
      if (output === undefined) continue;
      const node = this.network.outputs[output];
      if (node === input) continue;
      // Only a whole port can be a `reg`, and a register of another name keeps it.
      const apart = registered.has(node) && (port.range || sources[node] !== name);
      if (apart || input !== undefined || this.isPort(node)) this.aliases.push({ bit: text, node });
      else bind(node, text);
    }
  }
}

function bitText({ name, range }: ModulePort, position: number): string {
  return range ? `${name}[${range[1] + (range[0] < range[1] ? -position : position)}]` : name;
}
