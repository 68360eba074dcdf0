import { toNetwork } from './convert.ts';
import { type Box, type BoxModel, type Design, mapSignals, type Port, type Register } from './design.ts';
import { DesignError, type Location } from './errors.ts';
import { Network, type NodeFunction } from './network.ts';

const UNPLACED = -1;
const ENTERED = -2;

/** How a reader's builder reports faults. */
export interface BuilderSource {
  /** The place in the source that a `position` stands for. */
  locate(position: number): Location;
  warn(message: string, location?: Location): void;
}

/**
 * Makes a design from nets that may be driven and read in any order: for readers, and for passes that change registers.
 * While they are in the builder, the signals of ports, registers and pins are net numbers.
 */
export class DesignBuilder {
  name: string;
  inputs: Port[] = [];
  outputs: Port[] = [];
  registers: Register[] = [];
  boxes: Box[] = [];
  models: BoxModel[] = [];
  /** Where in the source the reader is; what is added now is blamed on this place. Usually a line number. */
  position: number = 0;

  private readonly source: BuilderSource | undefined;
  private annotations: Design['annotations'] = new Map();
  private readonly netsByName: Map<string, number> = new Map();
  private readonly positions: Map<Port | Register | Box, number> = new Map();
  private readonly gateOrder: number[] = [];
  // Indexed by net.
  private nodes: Int32Array = new Int32Array(0);
  private readonly netNames: (string | undefined)[] = [];
  private readonly fanins: (readonly number[] | undefined)[] = [];
  private readonly functions: (NodeFunction | undefined)[] = [];
  private readonly drivenAt: number[] = [];

  constructor(name: string, source?: BuilderSource) {
    this.name = name;
    this.source = source;
  }

  /** A builder that holds all of `design`, ready to be edited. Net `n` is node `n` of `toNetwork(design.logic)`. */
  static from(design: Design): DesignBuilder {
    const builder = new DesignBuilder(design.name);
    const network = toNetwork(design.logic);
    for (let node = 0; node < network.nodeCount; node++) {
      builder.freshNet(network.names.get(node));
      if (!network.isInput(node)) builder.addGate(node, network.fanins(node), network.functionOf(node));
    }
    const driver = (signal: number, name: string): number => {
      builder.netNames[signal] = name;
      return signal;
    };
    Object.assign(
      builder,
      mapSignals(design, driver, (signal) => network.outputs[signal]),
    );
    builder.models = [...design.models];
    builder.annotations = new Map([...design.annotations].filter(([, entry]) => entry.logic === undefined));
    return builder;
  }

  get netCount(): number {
    return this.netNames.length;
  }

  /** The net of this name, made at its first mention. */
  net(name: string): number {
    let net = this.netsByName.get(name);
    if (net === undefined) {
      net = this.freshNet(name);
      this.netsByName.set(name, net);
    }
    return net;
  }

  /** A net that differs from every other, whatever its name. */
  freshNet(name?: string): number {
    this.fanins.push(undefined);
    this.functions.push(undefined);
    this.drivenAt.push(0);
    return this.netNames.push(name) - 1;
  }

  nameOf(net: number): string | undefined {
    return this.netNames[net];
  }

  /** Drives `net` with a function of `fanins`, and returns it. */
  addGate(net: number, fanins: readonly number[], nodeFunction: NodeFunction): number {
    if (this.functions[net]) throw this.twoDrivers(net, this.drivenAt[net], this.position);
    this.fanins[net] = fanins;
    this.functions[net] = nodeFunction;
    this.drivenAt[net] = this.position;
    this.gateOrder.push(net);
    return net;
  }

  addInput(port: Port): void {
    this.inputs.push(this.noted(port));
  }

  addOutput(port: Port): void {
    this.outputs.push(this.noted(port));
  }

  addRegister(register: Register): void {
    this.registers.push(this.noted(register));
  }

  addBox(box: Box): void {
    this.boxes.push(this.noted(box));
  }

  /** Sorts the gates. Refuses loops and nets with two drivers; ties undriven nets to 0 with a warning. */
  build(): Design {
    const nodes = new Int32Array(this.netCount).fill(UNPLACED);
    this.nodes = nodes;
    const readers: [net: number, position: number][] = [];
    let inputCount = 0;
    const boundary = mapSignals(
      this,
      (net, _name, owner) => {
        const position = this.positions.get(owner) ?? 0;
        if (this.functions[net] || nodes[net] !== UNPLACED) throw this.twoDrivers(net, this.drivenAt[net], position);
        this.drivenAt[net] = position;
        nodes[net] = inputCount;
        return inputCount++;
      },
      (net, _name, owner) => readers.push([net, this.positions.get(owner) ?? 0]) - 1,
    );
    const network = new Network(inputCount, this.gateOrder.length);
    for (const net of this.gateOrder) this.place(net, this.drivenAt[net], network, nodes);
    network.outputs = readers.map(([net, position]) => this.place(net, position, network, nodes));
    return { name: this.name, ...boundary, logic: network, models: this.models, annotations: this.annotations };
  }

  /** The node that `net` became in the design that was built last, or -1. */
  builtNode(net: number): number {
    return this.nodes[net] ?? UNPLACED;
  }

  /** Adds the cone of `root` to the network, depth first. The stack is always one path, so a loop can be read off it. */
  private place(root: number, readAt: number, network: Network, nodes: Int32Array): number {
    if (nodes[root] >= 0) return nodes[root];
    const path = [root];
    const nextFanin = [0];
    nodes[root] = ENTERED;
    while (path.length > 0) {
      const top = path.length - 1;
      const net = path[top];
      const fanins = this.fanins[net] ?? [];
      if (nextFanin[top] < fanins.length) {
        const fanin = fanins[nextFanin[top]++];
        if (nodes[fanin] === ENTERED) throw this.loop(path.slice(path.indexOf(fanin)));
        if (nodes[fanin] !== UNPLACED) continue;
        nodes[fanin] = ENTERED;
        path.push(fanin);
        nextFanin.push(0);
        continue;
      }
      const nodeFunction = this.functions[net];
      if (!nodeFunction) this.undriven(net, top > 0 ? this.drivenAt[path[top - 1]] : readAt);
      const faninNodes = fanins.map((fanin) => nodes[fanin]);
      nodes[net] = nodeFunction ? network.add(faninNodes, nodeFunction) : network.addConstant(false);
      const name = this.netNames[net];
      if (name !== undefined) network.names.set(nodes[net], name);
      path.pop();
      nextFanin.pop();
    }
    return nodes[root];
  }

  private noted<Item extends Port | Register | Box>(item: Item): Item {
    this.positions.set(item, this.position);
    return item;
  }

  private describe(net: number): string {
    return this.netNames[net] ?? `(unnamed net ${net})`;
  }

  private undriven(net: number, position: number): void {
    const message = `net ${this.describe(net)} is read but has no driver`;
    if (!this.source) throw new RangeError(message);
    this.source.warn(`${message}; it is tied to 0`, this.source.locate(position));
  }

  private twoDrivers(net: number, a: number, b: number): Error {
    const message = `net ${this.describe(net)} has two drivers`;
    if (!this.source) return new RangeError(message);
    const first = this.source.locate(Math.min(a, b));
    const second = this.source.locate(Math.max(a, b));
    const where = first.file === second.file ? `line ${first.line}` : `${first.file}:${first.line}`;
    return new DesignError(`${message}, on ${where} and line ${second.line}; remove or rename one`, second);
  }

  private loop(nets: readonly number[]): Error {
    const names = nets.toReversed().flatMap((net) => this.netNames[net] ?? []);
    const shown = names.length > 20 ? [...names.slice(0, 20), `(${names.length - 20} more)`] : names;
    const message = `combinational loop: ${[...shown, names[0]].join(' -> ')}; break it with a register`;
    return this.source ? new DesignError(message, this.source.locate(this.drivenAt[nets[0]])) : new RangeError(message);
  }
}
