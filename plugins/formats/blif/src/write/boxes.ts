import { type ByteWriter, NetNames } from 'riffler/formats';
import type { Design, NameRules, Pin, Properties } from 'riffler/netlist';
import { Namespace } from 'riffler/netlist';
import { UNCONNECTED, unconnectedPins } from '../unconnected.ts';
import { writeList } from './lists.ts';

/** A model's name and pins, each pin with its name in the file. */
interface Declaration {
  readonly name: string;
  readonly namespace: Namespace;
  readonly pins: Map<string, string>;
  readonly inputs: Set<string>;
  readonly outputs: Set<string>;
}

/** Writes black boxes, and a `.blackbox` model for each type, made from the boxes' pins where the design has none. */
export class BoxWriter {
  /** The name of the design's own model, which must differ from the others. */
  readonly topName: string;
  private readonly design: Design;
  private readonly rules: NameRules;
  private readonly models: Namespace;
  private readonly declarations: Map<string, Declaration> = new Map();

  constructor(design: Design, rules: NameRules) {
    this.rules = rules;
    this.models = new Namespace(rules);
    this.design = design;
    for (const { name, inputs, outputs } of design.models) {
      this.declare(name);
      for (const pin of inputs) this.declare(name).inputs.add(this.pinName(name, pin));
      for (const pin of outputs) this.declare(name).outputs.add(this.pinName(name, pin));
    }
    for (const { model, pins } of design.boxes) {
      const { inputs, outputs } = this.declare(model);
      for (const { name, direction } of pins) {
        if (direction !== 'output') inputs.add(this.pinName(model, name));
        if (direction !== 'input') outputs.add(this.pinName(model, name));
      }
    }
    this.topName = this.models.fresh(design.name);
  }

  /** The names of models and pins that had to change. */
  get renamed(): [string, string][] {
    return [this.models, ...[...this.declarations.values()].map(({ namespace }) => namespace)].flatMap(
      (it) => it.renamed,
    );
  }

  writeInstances(writer: ByteWriter, names: NetNames, extended: boolean): void {
    const instances = new Namespace(this.rules);
    const unconnected = this.unconnected(names);
    for (const { name, model, pins, parameters, attributes } of this.design.boxes) {
      const connections = pins.map((pin) => {
        const net = pin.direction === 'output' ? names.of(pin.signal) : names.ofSignal(pin.signal);
        return `${this.pinName(model, pin.name)}=${unconnected.has(pin) ? UNCONNECTED : net}`;
      });
      writeList(writer, `.subckt ${this.declare(model).name}`, connections);
      if (!extended) continue;
      if (name !== undefined) writer.line(`.cname ${instances.claim(name)}`);
      writeProperties(writer, '.param', parameters);
      writeProperties(writer, '.attr', attributes);
    }
    if (unconnected.size > 0) writer.line(`.names ${UNCONNECTED}`);
    for (const pair of instances.renamed) this.models.renamed.push(pair);
  }

  writeModels(writer: ByteWriter): void {
    for (const { name, inputs, outputs } of this.declarations.values()) {
      writer.line(`\n.model ${name}`);
      writeList(writer, '.inputs', inputs);
      writeList(writer, '.outputs', outputs);
      writer.line('.blackbox\n.end');
    }
  }

  /** The pins that get their old net back: those that are still at 0, if no other net has its name. */
  private unconnected({ network, namespace }: NetNames): Set<Pin> {
    const pins = (unconnectedPins.get(this.design) ?? []).map(([box, pin]) => this.design.boxes[box].pins[pin]);
    const isZero = (node: number): boolean =>
      !network.isInput(node) && network.faninCount(node) === 0 && network.table(node).isConstant(false);
    const idle = pins.filter(({ signal }) => isZero(network.outputs[signal]));
    return new Set(idle.length > 0 && namespace.tryClaim(UNCONNECTED) ? idle : []);
  }

  private declare(model: string): Declaration {
    const declaration = this.declarations.get(model) ?? {
      name: this.models.claim(model),
      namespace: new Namespace(this.rules),
      pins: new Map(),
      inputs: new Set(),
      outputs: new Set(),
    };
    this.declarations.set(model, declaration);
    return declaration;
  }

  private pinName(model: string, pin: string): string {
    const { pins, namespace } = this.declare(model);
    const name = pins.get(pin) ?? namespace.claim(pin);
    pins.set(pin, name);
    return name;
  }
}

function writeProperties(writer: ByteWriter, keyword: string, properties: Properties = []): void {
  for (const [name, value] of properties) {
    const isLegal = /^(?:[^\s\p{Cc}"#\\]+|"(?:[^\p{Cc}"\\]|\\\P{Cc})*")$/u.test(value);
    writer.line(`${keyword} ${NetNames.PLAIN.legalise(name).replace(/^"/, '_')} ${isLegal ? value : quoted(value)}`);
  }
}

/** With octal escapes for control characters, as Yosys writes them. */
function quoted(value: string): string {
  const escapeOf = (character: string): string =>
    `\\${'"\\'.includes(character) ? character : character.charCodeAt(0).toString(8).padStart(3, '0')}`;
  return `"${value.replace(/["\\\p{Cc}]/gu, escapeOf)}"`;
}
