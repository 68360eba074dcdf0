import { type Block, type Context, type OutputFile, packing, type RegisterRules } from 'riffler/core';
import { ByteWriter, PadNames, productsOf } from 'riffler/formats';
import type { Control, Design, Network } from 'riffler/netlist';
import { legalizeRegisters } from 'riffler/sequential';
import { type HeldBoxes, holdBoxes, type Operand } from './boxes.ts';
import { AHDL_NAMES, subdesignName } from './names.ts';

const CELL_INPUTS = 4;

/** A `DFF` starts at 0, unless the compiler makes a lone preset by inverting around it. */
const DFF: RegisterRules = {
  latches: false,
  enable: false,
  asynchronous: ['reset', 'both'],
  synchronous: false,
  activeLow: true,
  initial: 'zero',
};

export function writeAhdl(given: Design, file: OutputFile, { target, warn }: Context): Uint8Array {
  const name = subdesignName(file);
  const design = legalizeRegisters(given, DFF, 'AHDL');
  const subdesign = new Subdesign(design, (target.name === 'flex8000' && packing.get(design)) || []);
  subdesign.names.namespace.warnOfRenaming('AHDL', warn);
  return subdesign.write(name);
}

class Subdesign {
  readonly names: PadNames;
  private readonly design: Design;
  private readonly network: Network;
  private readonly cells: readonly Block[];
  private readonly boxes: HeldBoxes;
  private readonly writer: ByteWriter = new ByteWriter();
  /** The port that stands for the implicit clock. */
  private readonly clock: string | undefined;
  private readonly registerOutputs: ReadonlySet<number>;
  /** The LUTs that share a cell with their register, and so must not be an `LCELL` of their own. */
  private readonly registered: ReadonlySet<number>;

  constructor(design: Design, cells: readonly Block[]) {
    this.design = design;
    this.cells = cells;
    this.names = new PadNames(design, AHDL_NAMES);
    this.network = this.names.network;
    this.boxes = holdBoxes(design, this.network);
    this.clock = design.registers.some(({ clock }) => clock === undefined) ? this.names.fresh('clock') : undefined;
    this.registerOutputs = new Set(design.registers.map(({ output }) => output));
    this.registered = new Set(
      cells.flatMap(({ luts, registers }) => (registers.length > 0 ? Object.values(luts) : [])),
    );
  }

  write(name: string): Uint8Array {
    const { writer, network, names } = this;
    const nodes = Array.from({ length: network.nodeCount - network.inputCount }, (_, at) => network.inputCount + at);
    writer.line('-- Written by riffler');
    for (const line of names.namespace.comments('--')) writer.line(line);
    writer.line(`SUBDESIGN ${name}\n(`);
    this.declarePorts();
    writer.line(')');
    const declarations = [
      ...[...this.registerOutputs].map((node) => `${names.of(node)} : DFF`),
      ...[...this.boxes.buffers.keys(), ...nodes.filter((node) => !this.registered.has(node))].map(
        (node) => `${names.of(node)} : NODE`,
      ),
    ];
    if (declarations.length > 0) writer.line('VARIABLE');
    for (const declaration of declarations) this.statement(declaration);
    writer.line('BEGIN');
    for (const [node, input] of this.boxes.buffers) this.statement(`${names.of(node)} = ${this.operand(input)}`);
    for (const node of nodes) if (this.cells.length === 0 || !network.isLut(node)) this.writeNode(node);
    if (this.cells.length === 0) for (const position of this.design.registers.keys()) this.writeRegister(position);
    this.writeCells();
    this.writeOutputs();
    writer.line('END;');
    return writer.finish();
  }

  private declarePorts(): void {
    const [inputs, outputs] = [new Set(this.names.inputs), new Set(this.names.outputs)];
    if (this.clock !== undefined) this.statement(`${this.clock} : INPUT`);
    for (const pad of inputs) this.statement(`${pad} : ${outputs.has(pad) ? 'BIDIR' : 'INPUT'}`);
    for (const pad of outputs) if (!inputs.has(pad)) this.statement(`${pad} : OUTPUT`);
  }

  private writeCells(): void {
    let lab: string | undefined;
    for (const { luts, registers, group } of this.cells) {
      if (group !== lab) this.writer.line(`    -- ${group?.replace(/\W/g, '_')}`);
      lab = group;
      for (const node of Object.values(luts)) if (!this.registered.has(node)) this.writeNode(node);
      for (const position of registers) this.writeRegister(position);
    }
  }

  private writeNode(node: number): void {
    const isCell = this.network.isLut(node) && this.network.faninCount(node) <= CELL_INPUTS;
    this.statement(`${this.names.of(node)} = ${isCell ? `LCELL(${this.expression(node)})` : this.expression(node)}`);
  }

  private writeRegister(position: number): void {
    const { output, data, clock, trigger, set, reset } = this.design.registers[position];
    const { outputs } = this.network;
    const name = this.names.of(output);
    const source = outputs[data];
    const low = ({ signal, activeLow }: Control): string =>
      this.operand({ node: outputs[signal], inverted: !activeLow });
    this.statement(`${name}.d = ${this.registered.has(source) ? this.expression(source) : this.net(source)}`);
    this.statement(
      `${name}.clk = ${trigger === 'falling' ? '!' : ''}${clock === undefined ? this.clock : this.net(outputs[clock])}`,
    );
    if (reset) this.statement(`${name}.clrn = ${low(reset)}`);
    if (set) this.statement(`${name}.prn = ${low(set)}`);
  }

  private writeOutputs(): void {
    const inputs = new Set(this.names.inputs);
    this.design.outputs.forEach(({ signal }, index) => {
      const pad = this.names.outputs[index];
      const node = this.network.outputs[signal];
      const driver = this.boxes.triStates.get(node)?.map((operand) => this.operand(operand));
      const operands = driver ?? (inputs.has(pad) ? [this.net(node), 'VCC'] : undefined);
      this.statement(`${pad} = ${operands ? `TRI(${operands.join(', ')})` : this.net(node)}`);
    });
  }

  private expression(node: number): string {
    const sum = this.network.sumOfProducts(node);
    const cubes = productsOf(sum, this.network.fanins(node), (fanin, inverted) =>
      this.operand({ node: fanin, inverted }),
    );
    const products = cubes.map((literals) => {
      const product = literals.join(' & ') || 'VCC';
      return literals.length > 1 && sum.cubeCount > 1 ? `(${product})` : product;
    });
    const isLong = products.reduce((length, product) => length + product.length, 0) > 80;
    const text = products.join(isLong ? '\n        # ' : ' # ') || 'GND';
    return sum.complemented ? `!(${text})` : text;
  }

  private operand({ node, inverted }: Operand): string {
    return `${inverted ? '!' : ''}${this.net(node)}`;
  }

  private net(node: number): string {
    return `${this.names.of(node)}${this.registerOutputs.has(node) ? '.q' : ''}`;
  }

  private statement(text: string): void {
    this.writer.line(`    ${text};`);
  }
}
