import type { Context, InputFile } from 'riffler/core';
import { addCoverGate, registerOfCell } from 'riffler/formats';
import { type Design, DesignBuilder, type Location, type Pin } from 'riffler/netlist';
import { UNCONNECTED, unconnectedPins } from '../unconnected.ts';
import type { Cell, Library } from './library.ts';
import type { Instance, Latch, Model } from './model.ts';

/** A position for the builder is the line, plus this for each file before its own. */
const FILE_STRIDE = 2 ** 30;

/** One use of a model. */
interface Scope {
  readonly model: Model;
  /** The instance path, which goes before the names of its own nets. */
  readonly prefix: string;
  /** The design's net for each net of the model. */
  readonly nets: Int32Array;
}

/** Copies the logic of every instance into one design. */
export class Flattener {
  private readonly library: Library;
  private readonly context: Context;
  private readonly files: readonly InputFile[];
  private readonly builder: DesignBuilder;
  private readonly scopes: Scope[] = [];
  private droppedProperties: boolean = false;

  constructor(library: Library, files: readonly InputFile[], context: Context) {
    this.library = library;
    this.context = context;
    this.files = files;
    this.builder = new DesignBuilder(library.top.name, {
      locate: (position) => files[Math.floor(position / FILE_STRIDE)].locate(position % FILE_STRIDE),
      warn: context.warn,
    });
  }

  flatten(): Design {
    const { builder, library } = this;
    const { top } = library;
    const nets = this.enter(top, '', new Int32Array(top.netNames.length).fill(-1));
    for (const [name, { net, line }] of top.inputs) {
      builder.position = this.baseOf(top) + line;
      builder.addInput({ name, signal: nets[net] });
    }
    for (const [name, { net, line }] of top.outputs) {
      builder.position = this.baseOf(top) + line;
      builder.addOutput({ name, signal: nets[net] });
    }
    // The list grows as instances are met.
    for (const scope of this.scopes) this.copy(scope);
    builder.models = library.boxModels;
    const unused = nets[top.netsByName.get(UNCONNECTED) ?? -1];
    const pins = builder.boxes.flatMap((box, index) =>
      box.pins.flatMap(({ direction, signal }, pin) =>
        signal === unused && direction === 'input' ? [[index, pin] as const] : [],
      ),
    );
    return unconnectedPins.set(builder.build(), pins.length > 0 ? pins : undefined);
  }

  private baseOf({ file }: Model): number {
    return this.files.indexOf(file) * FILE_STRIDE;
  }

  /** Makes the nets that no pin has bound, which are -1 in `nets`. */
  private enter(model: Model, prefix: string, nets: Int32Array): Int32Array {
    for (let net = 0; net < nets.length; net++) {
      if (nets[net] < 0) nets[net] = this.builder.freshNet(prefix + model.netNames[net]);
    }
    this.scopes.push({ model, prefix, nets });
    return nets;
  }

  private copy(scope: Scope): void {
    const { builder } = this;
    const { model, nets } = scope;
    const base = this.baseOf(model);
    const flat = (net: number): number => nets[net];
    let instances = 0;
    for (const item of model.items) {
      builder.position = base + item.line;
      if (item.kind === 'gate') addCoverGate(builder, nets[item.net], item.fanins.map(flat), item.cover);
      else if (item.kind === 'latch') this.addLatch(item, scope);
      else this.addInstance(item, instances++, scope);
    }
  }

  private addLatch({ net, data, clock, trigger, initial, line }: Latch, { model, nets }: Scope): void {
    this.builder.addRegister({
      name: this.nameOf(nets[net]),
      output: nets[net],
      data: nets[data],
      ...(clock !== undefined && { clock: nets[clock] }),
      trigger,
      initial,
      location: { file: model.file.path, line },
    });
  }

  private addInstance(instance: Instance, index: number, scope: Scope): void {
    const cell = this.library.cellOf(instance);
    const location = { file: scope.model.file.path, line: instance.line };
    const path = `${scope.prefix}${instance.name ?? `${instance.model}_${index}`}.`;
    if (cell.kind === 'box') this.addBox(instance, cell, scope, location);
    else if (cell.kind === 'register') this.addRegisterCell(instance, path, scope, location);
    else {
      const nets = new Int32Array(cell.model.netNames.length).fill(-1);
      for (const [pin, net] of instance.pins) nets[cell.model.net(pin)] = scope.nets[net];
      this.enter(cell.model, path, nets);
      this.dropProperties(instance.parameters.length + instance.attributes.length, location);
    }
  }

  private addBox(instance: Instance, { directions }: Cell, { prefix, nets }: Scope, location: Location): void {
    const { name, model, parameters, attributes } = instance;
    const pins = [...instance.pins].map(([pin, net]): Pin => {
      const direction = instance.driving?.has(pin) ? 'output' : (directions.get(pin) ?? 'input');
      return {
        name: pin,
        direction,
        signal: nets[net],
        ...(direction === 'output' && { net: this.nameOf(nets[net]) }),
      };
    });
    this.builder.addBox({
      ...(name !== undefined && { name: prefix + name }),
      model,
      pins,
      ...(parameters.length > 0 && { parameters }),
      ...(attributes.length > 0 && { attributes }),
      location,
    });
  }

  private addRegisterCell(instance: Instance, path: string, { nets }: Scope, location: Location): void {
    const { builder } = this;
    const netOf = (pin: string): number => {
      const net = instance.pins.get(pin);
      return net === undefined ? builder.freshNet(path + pin) : nets[net];
    };
    const register = registerOfCell(instance.model, netOf, builder);
    const properties = [...instance.attributes, ...instance.parameters];
    const start = properties.find(([name, value]) => /^init$/i.test(name) && /^0*[01]$/.test(value));
    const initial = start ? (Number(start[1]) as 0 | 1) : 'any';
    builder.addRegister({ ...register, name: this.nameOf(register.output), initial, location });
    this.dropProperties(properties.length - (start ? 1 : 0), location);
  }

  private dropProperties(count: number, location: Location): void {
    if (count === 0 || this.droppedProperties) return;
    this.droppedProperties = true;
    this.context.warn('.param and .attr lines on register cells and flattened instances are ignored', location);
  }

  private nameOf(net: number): string {
    return this.builder.nameOf(net) ?? '';
  }
}
