import { ContractError, sourceMap, type Target } from '@riffler/core';
import {
  type Box,
  type Design,
  DesignBuilder,
  mapSignals,
  type Network,
  type Pin,
  type Register,
  signalNames,
  TruthTable,
  toNetwork,
} from '@riffler/netlist';
import { cellFault, type Instances } from './check.ts';
import { HIGH, isConstantNet, LOW, netOf } from './net-functions.ts';

/** Stops the tools that follow from merging or dropping a cell. */
const KEEP = ['keep', '1'] as const;

/** A primitive with the net on each of its pins. */
export interface PrimitiveCell {
  readonly model: string;
  readonly inputs: Readonly<Record<string, number>>;
  readonly outputs: Readonly<Record<string, number>>;
  /** A table is written as its bits, and a string as it is: text needs its own double quotes. */
  readonly parameters?: Readonly<Record<string, string | TruthTable>>;
  readonly attributes?: Box['attributes'];
}

/**
 * Writes a packed design as the primitives of a device, for `Target.instantiate`. A net is a node of the design's
 * network, `LOW`, `HIGH` or a `freshNet`. The target adds cells that drive the nets of the LUTs, and may replace the
 * unnamed boxes whose behaviour it knows. `finish` adds the flip-flops and checks every cell.
 */
export class CellNetlist {
  readonly network: Network;
  private readonly design: Design;
  private readonly builder: DesignBuilder;
  private readonly constants: readonly number[];
  /** With nets for signals. */
  private readonly registers: readonly Register[];

  constructor(design: Design) {
    const network = toNetwork(design.logic);
    const builder = new DesignBuilder(design.name);
    this.network = network;
    this.design = design;
    this.builder = builder;
    const sources = signalNames(design).inputs;
    // Net `n` of the builder is node `n`.
    for (let node = 0; node < network.nodeCount; node++) builder.freshNet(sources[node] ?? network.names.get(node));
    this.constants = [false, true].map((value) =>
      builder.addGate(builder.freshNet(), [], TruthTable.constant(0, value)),
    );
    const { registers, ...boundary } = mapSignals(
      design,
      (signal) => signal,
      (signal) => this.wire(netOf(network, signal)),
    );
    this.registers = registers;
    Object.assign(builder, boundary);
    builder.models = [...design.models];
  }

  /** A net that the proved design lacks, such as the output of a LUT that only passes a signal on. */
  freshNet(): number {
    return this.builder.freshNet();
  }

  add(cell: PrimitiveCell): void {
    const map = sourceMap.get(this.design);
    const location = Object.values(cell.outputs)
      .map((net) => map?.locations[map.places[net]])
      .find(Boolean);
    this.builder.boxes.push({ ...this.boxOf(cell), ...(location && { location }) });
  }

  /** Puts `cell` in the place of `design.boxes[index]`, whose attributes and location it keeps. */
  replace(index: number, cell: PrimitiveCell): void {
    const { parameters: _parameters, ...former } = this.design.boxes[index];
    this.builder.boxes[index] = { ...former, ...this.boxOf(cell) };
  }

  /**
   * The design of boxes alone. `flipFlopOf` is given each register with nets for its signals. A cell that differs from
   * the design is a `ContractError` in the name of the target.
   */
  finish(
    target: Required<Pick<Target, 'name' | 'behaviourOf'>>,
    flipFlopOf: (register: Register & { readonly clock: number }) => PrimitiveCell,
  ): Design {
    const instances = this.unchecked(flipFlopOf);
    const fault = cellFault(this.design, instances, target.behaviourOf);
    if (fault === undefined) return instances.design;
    throw new ContractError(target.name, `wrote ${fault}, which differs from the proved design; please report this`);
  }

  private unchecked(flipFlopOf: (register: Register & { readonly clock: number }) => PrimitiveCell): Instances {
    const { builder } = this;
    let implicitClock: number | undefined;
    for (const register of this.registers) {
      if (register.clock === undefined) implicitClock ??= this.addClock();
      const cell = flipFlopOf({ ...register, clock: register.clock ?? implicitClock ?? LOW });
      const box = this.boxOf(register.keep ? { ...cell, attributes: [...(cell.attributes ?? []), KEEP] } : cell);
      builder.boxes.push(register.location ? { ...box, location: register.location } : box);
    }
    // The builder numbers the inputs of its logic in this order.
    const origins: number[] = [];
    mapSignals(
      builder,
      (net) => origins.push(net),
      (net) => net,
    );
    const annotations = new Map([...this.design.annotations].filter(([, { logic }]) => !logic));
    return { design: this.withSourceMap({ ...builder.build(), annotations }), origins };
  }

  /** Cells have their own locations, so only the names of the clocks are carried over. */
  private withSourceMap(built: Design): Design {
    const map = sourceMap.get(this.design);
    if (!map) return built;
    const aliases = [...map.aliases].map(([net, names]) => [this.builder.builtNode(net), names] as const);
    const places = new Int32Array(built.logic.nodeCount).fill(-1);
    return sourceMap.set(built, { ...map, places, aliases: new Map(aliases.filter(([node]) => node >= 0)) });
  }

  private wire(net: number): number {
    return isConstantNet(net) ? this.constants[Number(net === HIGH)] : net;
  }

  private boxOf({ model, inputs, outputs, parameters, attributes }: PrimitiveCell): Box {
    const pins = [
      ...Object.entries(inputs).map(([name, net]): Pin => ({ name, direction: 'input', signal: this.wire(net) })),
      ...Object.entries(outputs).map(
        ([name, signal]): Pin => ({
          name,
          direction: 'output',
          signal,
          net: this.builder.nameOf(signal) ?? `n${signal}`,
        }),
      ),
    ];
    const box = { model, pins, ...(attributes && { attributes }) };
    if (!parameters) return box;
    return { ...box, parameters: Object.entries(parameters).map(([name, value]) => [name, spell(value)]) };
  }

  /** An input for registers that name no clock, as those of AIGER do. */
  private addClock(): number {
    const { builder } = this;
    const taken = new Set([...builder.inputs, ...builder.outputs].map((port) => port.name));
    let name = 'clock';
    while (taken.has(name)) name += '_';
    const signal = builder.freshNet(name);
    builder.addInput({ name, signal });
    return signal;
  }
}

function spell(value: string | TruthTable): string {
  if (typeof value === 'string') return value;
  const size = 1 << value.variables;
  return Array.from({ length: size }, (_, at) => Number(value.get(size - 1 - at))).join('');
}
