import type { Context } from 'riffler/core';
import { checkHierarchy, registerCellInputs } from 'riffler/formats';
import { type BoxModel, type Pin, SumOfProducts } from 'riffler/netlist';
import { UNCONNECTED } from '../unconnected.ts';
import type { Instance, Model } from './model.ts';
import { inferModels, type Stranger } from './undeclared.ts';

/** So many gate inputs or cover entries take the memory of one net. */
const ENTRIES_PER_ELEMENT = 32;

/** Yosys may leave the definitions of its constants out. */
const CONSTANTS: ReadonlyMap<string, SumOfProducts> = new Map([
  ['$false', SumOfProducts.fromRows(0, [])],
  ['$undef', SumOfProducts.fromRows(0, [])],
  ['$true', SumOfProducts.fromRows(0, [''])],
]);

/** What an instance can be of. */
export type Cell = { readonly directions: ReadonlyMap<string, Pin['direction']> } & (
  | { readonly kind: 'model'; readonly model: Model }
  | { readonly kind: 'box'; readonly model: BoxModel }
  | { readonly kind: 'register' }
);

/** The models of a design, checked against each other and against the limits, so that flattening cannot run away. */
export class Library {
  readonly top: Model;
  private readonly cells: Map<string, Cell> = new Map();
  private readonly context: Context;

  constructor(models: readonly Model[], topName: string | undefined, context: Context) {
    this.context = context;
    this.top = topOf(models, topName);
    this.declare(models);
    const used = this.reachable();
    const strangers = [...used].flatMap((model) => this.link(model));
    for (const model of inferModels(strangers)) this.cells.set(model.name, boxOf(model));
    const announced = new Set<string>();
    for (const { parent, instance } of strangers) {
      this.connect(parent, instance, this.cellOf(instance));
      if (announced.has(instance.model)) continue;
      announced.add(instance.model);
      const message = `model ${instance.model} is not declared; it is kept as a black box, with pin directions from its nets`;
      context.warn(message, parent.locate(instance.line));
    }
    const unused = models.filter((model) => model.items.length > 0 && !model.isBlackBox && !used.has(model));
    if (unused.length > 0) {
      const names = unused.map(({ name }) => name).join(', ');
      context.warn(`models that ${this.top.name} does not use are dropped: ${names}`, unused[0].locate());
    }
  }

  get boxModels(): BoxModel[] {
    return [...this.cells.values()].flatMap((cell) => (cell.kind === 'box' ? [cell.model] : []));
  }

  cellOf(instance: Instance): Cell {
    return this.cells.get(instance.model) as Cell;
  }

  private declare(models: readonly Model[]): void {
    const seen = new Map<string, Model>();
    for (const model of models) {
      const { name } = model;
      const first = seen.get(name);
      if (first) throw model.error(`model ${name} is already defined at ${first.file.path}:${first.line}`);
      seen.set(name, model);
      const ports = {
        name,
        inputs: [...model.inputs.keys(), ...model.clocks.keys()],
        outputs: [...model.outputs.keys()],
      };
      const box = boxOf({ ...ports, inputs: [...new Set(ports.inputs)] });
      const isHollow = model.items.length === 0 && [...box.directions.values()].includes('output');
      if (model === this.top || !(model.isBlackBox || isHollow)) this.cells.set(name, { ...box, kind: 'model', model });
      else if (!registerCellInputs(name)) {
        this.cells.set(name, box);
        if (!model.isBlackBox) this.context.warn(`model ${name} is empty; it is kept as a black box`, model.locate());
        else if (model.items.length > 0) this.context.warn(`the logic in black box ${name} is dropped`, model.locate());
      }
    }
  }

  /** The top and the models under it. */
  private reachable(): Set<Model> {
    return checkHierarchy<Model, Instance>(this.top, {
      noun: 'model',
      ownSize,
      instancesOf: ({ instances }) => instances,
      bodyOf: ({ model }) => {
        const cell = this.cells.get(model);
        return cell?.kind === 'model' ? cell.model : undefined;
      },
      locate: (model, instance) => model.locate(instance?.line),
    });
  }

  /** Notes which nets the instances and clocks of `parent` drive, and returns the instances of undeclared models. */
  private link(parent: Model): Stranger[] {
    const strangers: Stranger[] = [];
    for (const instance of parent.instances) {
      const cell = this.cells.get(instance.model) ?? this.registerCell(instance.model);
      if (cell) this.connect(parent, instance, cell);
      else strangers.push({ parent, instance });
    }
    for (const [name, clock] of parent.clocks) {
      if (parent.isDriven(clock.net)) continue;
      parent.drive(clock.net, clock.line);
      parent.inputs.set(name, clock);
    }
    for (const [name, cover] of CONSTANTS) {
      const net = parent.netsByName.get(name);
      if (net !== undefined && !parent.isDriven(net))
        parent.add({ kind: 'gate', line: parent.line, net, fanins: [], cover });
    }
    for (const instance of parent.instances) {
      const cell = this.cells.get(instance.model);
      for (const [pin, net] of cell?.kind === 'box' ? instance.pins : []) {
        if (cell?.directions.get(pin) !== 'inout' || parent.isDriven(net) || strangers.length > 0) continue;
        parent.drive(net, instance.line);
        instance.driving = new Set(instance.driving).add(pin);
      }
    }
    return strangers;
  }

  private registerCell(name: string): Cell | undefined {
    const inputs = registerCellInputs(name);
    if (inputs)
      this.cells.set(name, { kind: 'register', directions: boxOf({ name, inputs, outputs: ['Q'] }).directions });
    return this.cells.get(name);
  }

  private connect(parent: Model, { model, pins, line }: Instance, { kind, directions }: Cell): void {
    for (const [pin, net] of pins) {
      const direction = directions.get(pin);
      if (!direction) throw parent.error(`model ${model} has no pin ${pin}`, line);
      if (direction !== 'output') continue;
      if (parent.netNames[net] === UNCONNECTED && parent.isDriven(net)) pins.delete(pin);
      else parent.drive(net, line);
    }
    const missing = kind === 'register' && [...directions.keys()].find((pin) => pin !== 'Q' && !pins.has(pin));
    if (missing) throw parent.error(`pin ${missing} of the register cell ${model} is not connected`, line);
  }
}

function boxOf(model: BoxModel): Cell {
  const directions = new Map<string, Pin['direction']>(model.inputs.map((pin) => [pin, 'input']));
  for (const pin of model.outputs) directions.set(pin, directions.has(pin) ? 'inout' : 'output');
  return { kind: 'box', model, directions };
}

/** The first model that has logic and that no other instantiates. */
function topOf(models: readonly Model[], name: string | undefined): Model {
  const [first] = models;
  const candidates = models.filter(({ isBlackBox }) => !isBlackBox);
  if (name !== undefined) {
    const named = candidates.find((model) => model.name === name);
    if (named) return named;
    throw first.error(
      `the option top names no model with logic; there are: ${candidates.map((it) => it.name).join(', ')}`,
    );
  }
  if (candidates.length === 0) throw first.error('every model is a black box, so there is no design');
  const instantiated = new Set(
    candidates.flatMap((parent) =>
      parent.file === first.file ? parent.instances.map(({ model }) => model).filter((it) => it !== parent.name) : [],
    ),
  );
  return candidates.find((model) => model.file === first.file && !instantiated.has(model.name)) ?? candidates[0];
}

function ownSize(model: Model): number {
  let size = model.netNames.length + model.items.length;
  for (const item of model.items) {
    if (item.kind === 'gate')
      size += Math.floor((item.fanins.length + item.cover.entries.length) / ENTRIES_PER_ELEMENT);
    else if (item.kind === 'instance') size += item.pins.size;
  }
  return size;
}
