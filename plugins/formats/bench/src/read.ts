import type { Context, InputFile } from 'riffler/core';
import { addCoverGate, MOST_DESIGN_ELEMENTS } from 'riffler/formats';
import { type Design, DesignBuilder, DesignError, SumOfProducts, TruthTable } from 'riffler/netlist';

/** Gates of one cube: the entry of every input, and whether the cube is the off-set. */
const CUBES: ReadonlyMap<string, readonly [entry: number, complemented: boolean]> = new Map([
  ['AND', [1, false]],
  ['NAND', [1, true]],
  ['NOR', [0, false]],
  ['OR', [0, true]],
  ['BUF', [1, false]],
  ['BUFF', [1, false]],
  ['NOT', [0, false]],
  ['INV', [0, false]],
  ['VDD', [1, false]],
  ['GND', [1, true]],
]);
const XOR: SumOfProducts = SumOfProducts.fromRows(2, ['01', '10']);
const SYNTAX = 'expected INPUT(net), OUTPUT(net) or net = GATE(net, ...)';

export function readBench(file: InputFile, context: Context): Design {
  const reader = new Reader(file, context);
  let statement = '';
  for (const [index, raw] of file.text().split('\n').entries()) {
    const text = raw.split('#', 1)[0].trim();
    if (text === '') continue;
    if (statement === '') reader.builder.position = index + 1;
    statement += ` ${text}`;
    // A long list goes on after a comma.
    if (text.endsWith(',') || text.endsWith('(')) continue;
    reader.read(statement.trim());
    statement = '';
  }
  if (statement !== '') throw reader.error(SYNTAX);
  if (reader.builder.netCount === 0) throw new DesignError(`the file is empty; ${SYNTAX}`, file.locate(1));
  return reader.builder.build();
}

class Reader {
  readonly builder: DesignBuilder;
  private readonly file: InputFile;
  private readonly context: Context;
  private readonly outputs: Set<string> = new Set();

  constructor(file: InputFile, context: Context) {
    this.file = file;
    this.context = context;
    this.builder = new DesignBuilder(file.stem, { locate: (line) => file.locate(line), warn: context.warn });
  }

  error(message: string): DesignError {
    return new DesignError(message, this.file.locate(this.builder.position));
  }

  read(statement: string): void {
    const [, driven, head, list = ''] = /^(?:([^\s=(),]+)\s*=)?([^=()]+)(?:\(([^=()]*)\))?$/.exec(statement) ?? [];
    if (head === undefined) throw this.error(SYNTAX);
    const type = head.trim().toUpperCase();
    const names = list.trim() === '' ? [] : list.split(',').map((name) => name.trim());
    if (!names.every((name) => /^\S+$/.test(name))) throw this.error('expected names with a comma between them');
    if (driven !== undefined) this.addCell(driven, type, names);
    else if (names.length > 0 && (type === 'INPUT' || type === 'OUTPUT'))
      for (const name of names) this.addPort(name, type);
    else throw this.error(SYNTAX);
    if (2 * this.builder.netCount > MOST_DESIGN_ELEMENTS) {
      throw this.error(`the design has more than the limit of ${MOST_DESIGN_ELEMENTS} nets and gates`);
    }
  }

  private addPort(name: string, type: 'INPUT' | 'OUTPUT'): void {
    const { builder } = this;
    const port = { name, signal: builder.net(name) };
    if (type === 'INPUT') builder.addInput(port);
    else if (this.outputs.has(name)) {
      this.context.warn(
        `${name} is listed twice among the outputs; it is kept once`,
        this.file.locate(builder.position),
      );
    } else {
      this.outputs.add(name);
      builder.addOutput(port);
    }
  }

  private addCell(name: string, type: string, names: string[]): void {
    const { builder } = this;
    // ABC writes every flip-flop as a DFFRSE whose controls are grounded.
    const isGrounded = type === 'DFFRSE' && names.slice(1).every((pin) => pin === 'gnd');
    const fanins = (isGrounded ? names.slice(0, 1) : names).map((fanin) => builder.net(fanin));
    const net = builder.net(name);
    const cube = CUBES.get(type);
    const due = /^(GND|VDD)$/.test(type) ? 0 : isGrounded || /^(BUFF?|NOT|INV|DFF[01]?)$/.test(type) ? 1 : undefined;
    if (due === undefined ? fanins.length === 0 && (cube || type.endsWith('OR')) : fanins.length !== due) {
      throw this.error(`${type} takes ${['no inputs', 'one input'][due ?? 2] ?? 'inputs'}, but has ${fanins.length}`);
    }
    if (cube) {
      addCoverGate(
        builder,
        net,
        fanins,
        new SumOfProducts(fanins.length, 1, new Uint8Array(fanins.length).fill(cube[0]), cube[1]),
      );
    } else if (/^(XOR|XNOR|NXOR)$/.test(type)) this.addParity(net, fanins, type !== 'XOR');
    else if (isGrounded || /^DFF[01]?$/.test(type)) {
      const location = { file: this.file.path, line: builder.position };
      builder.addRegister({
        name,
        output: net,
        data: fanins[0],
        trigger: 'rising',
        initial: type === 'DFF1' ? 1 : 0,
        location,
      });
    } else if (/^LUT\s+0X[\dA-F]+$/.test(type)) this.addLut(net, fanins, BigInt(type.slice(3)));
    else throw this.error(`${type} is not a gate; there are AND, NAND, OR, NOR, XOR, XNOR, NOT, BUFF, DFF and LUT`);
  }

  /** A balanced tree of two-input gates. */
  private addParity(net: number, fanins: number[], complemented: boolean): void {
    const { builder } = this;
    let next = 0;
    for (; fanins.length - next > 2; next += 2) {
      fanins.push(addCoverGate(builder, builder.freshNet(), fanins.slice(next, next + 2), XOR));
    }
    const root = fanins.length === 1 ? SumOfProducts.fromRows(1, ['1']) : XOR;
    addCoverGate(builder, net, fanins.slice(next), complemented ? root.not() : root);
  }

  private addLut(net: number, fanins: number[], value: bigint): void {
    const width = fanins.length;
    const bits = value.toString(2);
    if (width > TruthTable.MAX_VARIABLES) throw this.error(`a LUT has at most ${TruthTable.MAX_VARIABLES} inputs`);
    if (bits.length > 2 ** width) throw this.error(`the table has too many bits for ${width} inputs`);
    const table = TruthTable.from(width, (minterm) => bits[bits.length - 1 - minterm] === '1');
    addCoverGate(this.builder, net, fanins, SumOfProducts.fromTable(table));
  }
}
