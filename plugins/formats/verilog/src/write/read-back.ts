import type { InputFile } from 'riffler/core';
import { boxPorts, StatementScanner } from 'riffler/formats';
import { type Design, DesignBuilder, type Pin, type Register, TruthTable } from 'riffler/netlist';
import { VERILOG_NAMES } from './identifiers.ts';
import { readProcess } from './read-process.ts';

const TOKEN =
  /(?:\s+|\/\/.*|`(?:ifndef SYNTHESIS|endif))*(\\\S+|[A-Za-z_][\w$]*|\d+'s?[bdh]\w+|-?\d+(?:\.\d+)?(?:[eE][-+]?\d+)?|"(?:[^"\\]|\\.)*"|\(\*|\*\)|<=|&&|\S|$)/y;
const SUMS = { not: '~', or: '|', zero: "1'b0", one: "1'b1" };

/** Reads the structural Verilog that `writeModule` makes. `written` supplies the pins of boxes, as a library would. */
export function readModule(file: InputFile, written: Design): Design {
  return new ModuleReader(file, written).read();
}

class ModuleReader {
  private readonly tokens: StatementScanner;
  private readonly builder: DesignBuilder;
  private readonly written: Design;
  private readonly models: Map<string, Design['models'][number]>;
  /** For each bit of an `inout`, the net that drives it from inside, once something does. */
  private readonly pads: Map<number, number | undefined> = new Map();
  private readonly starts: Map<number, Register['initial']> = new Map();
  private readonly declared: Set<string> = new Set();
  private implicitClock: number | undefined;

  constructor(file: InputFile, written: Design) {
    this.tokens = new StatementScanner(file, TOKEN);
    this.written = written;
    this.models = new Map(written.models.map((model) => [model.name, model]));
    const warn = (message: string): never => {
      throw this.tokens.error(message.replace(/;.*/, ''));
    };
    this.builder = new DesignBuilder(written.name, { locate: () => ({ file: file.path }), warn });
  }

  read(): Design {
    const { tokens, builder } = this;
    tokens.expect('module');
    this.name();
    tokens.expect('(');
    const listed = tokens.list(')', () => this.name());
    tokens.expect(';');
    const hasClockPort = this.written.registers.some(({ clock }) => clock === undefined);
    for (const [at, name] of listed.entries()) this.port(name, hasClockPort && at === listed.length - 1);
    while (!tokens.accept('endmodule')) this.item();
    builder.outputs = builder.outputs.map((port) => ({ ...port, signal: this.pads.get(port.signal) ?? port.signal }));
    builder.registers = builder.registers.map((each) => ({ ...each, initial: this.starts.get(each.output) ?? 'any' }));
    return builder.build();
  }

  private port(listed: string, isClock: boolean): void {
    const { tokens, builder } = this;
    this.attributes();
    const direction = tokens.take();
    tokens.accept('signed');
    let bits: (number | undefined)[] = [undefined];
    if (tokens.accept('[')) {
      const left = Number(tokens.take());
      tokens.expect(':');
      const right = Number(tokens.take());
      tokens.expect(']');
      bits = Array.from({ length: Math.abs(left - right) + 1 }, (_, at) => right + at * Math.sign(left - right));
    }
    if (!/^(in|out)put$|^inout$/.test(direction) || this.name() !== listed)
      throw tokens.error(`expected the port ${listed}`);
    tokens.expect(';');
    for (const index of bits) {
      // An escaped name may hold brackets, but no blank.
      const signal = builder.net(index === undefined ? listed : `${listed} [${index}]`);
      const port = { name: index === undefined ? listed : `${listed}[${index}]`, signal };
      if (isClock) this.implicitClock = signal;
      else if (direction !== 'output') builder.addInput(port);
      if (direction !== 'input') builder.addOutput(port);
      if (direction === 'inout') this.pads.set(signal, undefined);
    }
  }

  private item(): void {
    const { tokens, builder } = this;
    this.attributes();
    if (tokens.accept('always')) {
      builder.addRegister(readProcess(tokens, builder, () => this.net(), this.implicitClock));
      return;
    }
    if (tokens.accept('assign')) this.assignment();
    else if (tokens.accept('initial')) this.start(this.net());
    else if (['wire', 'reg'].includes(tokens.next)) {
      const isWire = tokens.take() === 'wire';
      const name = this.name();
      if (this.declared.has(name)) throw tokens.error(`${name} is declared twice`);
      this.declared.add(name);
      if (isWire && tokens.accept('=')) tokens.sum(SUMS, () => this.net())(builder, builder.net(name));
      else if (tokens.next === '=') this.start(builder.net(name));
    } else this.instance();
    tokens.expect(';');
  }

  private start(net: number): void {
    this.tokens.expect('=');
    this.starts.set(net, this.tokens.accept(SUMS.one) ? 1 : 0);
    if (this.starts.get(net) === 0) this.tokens.expect(SUMS.zero);
  }

  private assignment(): void {
    const { tokens, builder } = this;
    const target = this.driven(this.net());
    tokens.expect('=');
    const drive = tokens.sum(SUMS, () => this.net());
    if (!tokens.accept('?')) {
      drive(builder, target);
      return;
    }
    const pins: Pin[] = [
      { name: 'E', direction: 'input', signal: drive(builder, builder.freshNet()) },
      { name: 'A', direction: 'input', signal: this.net() },
      { name: 'Y', direction: 'output', signal: target },
    ];
    tokens.expect(':', "1'bz");
    builder.addBox({ model: '$_TBUF_', pins });
  }

  private instance(): void {
    const { tokens, builder } = this;
    const model = this.name();
    const named = <Value>(value: (name: string) => Value): Value[] => {
      tokens.expect('(');
      return tokens.list(')', () => {
        tokens.expect('.');
        const name = this.name();
        tokens.expect('(');
        const result = value(name);
        tokens.expect(')');
        return result;
      });
    };
    const parameters = tokens.accept('#') ? named((name) => [name, spellingOf(tokens.take())] as const) : [];
    this.name();
    const like = this.written.boxes[builder.boxes.length];
    const ports = like ? boxPorts(like, this.models.get(like.model)) : [];
    const pins = named((name) => {
      const bit = (): number | undefined => (/^\d+'b[xz]+$/.test(tokens.next) ? void tokens.take() : this.net());
      const nets = tokens.next === ')' ? [] : tokens.accept('{') ? tokens.list('}', bit).reverse() : [bit()];
      const [port] = ports.splice(ports.findIndex((each) => VERILOG_NAMES.legalise(each.name) === name) >>> 0, 1);
      return nets.flatMap((net, at): Pin | [] => {
        const pin = port?.pins[at];
        if (net === undefined || (!pin && port && port.direction !== 'input')) return [];
        if (!pin) return { name: `${name}[${at}]`, direction: 'input', signal: net };
        return {
          name: pin.name,
          direction: pin.direction,
          signal: pin.direction === 'output' ? this.driven(net) : net,
        };
      });
    });
    builder.addBox({ model, parameters, pins: pins.flat() });
  }

  private attributes(): void {
    const { tokens } = this;
    while (tokens.accept('(*')) tokens.list('*)', () => this.name() && tokens.accept('=') && tokens.take());
  }

  /** The net that a driver of `net` drives, which for a pad is not the one that is read. */
  private driven(net: number): number {
    if (!this.pads.has(net)) return net;
    const inner = this.pads.get(net) ?? this.builder.freshNet();
    this.pads.set(net, inner);
    return inner;
  }

  private net(): number {
    const { tokens, builder } = this;
    if (tokens.next === SUMS.zero || tokens.next === SUMS.one) {
      return builder.addGate(builder.freshNet(), [], TruthTable.constant(0, tokens.take() === SUMS.one));
    }
    const name = this.name();
    if (!tokens.accept('[')) return builder.net(name);
    const index = tokens.take();
    tokens.expect(']');
    return builder.net(`${name} [${index}]`);
  }

  private name(): string {
    if (!/^[A-Za-z_\\]/.test(this.tokens.next)) throw this.tokens.error('expected a name');
    const token = this.tokens.take();
    return token[0] === '\\' ? token.slice(1) : token;
  }
}

/** A constant as a box's parameter spells it. Text, reals and short decimals are spelt alike in both. */
function spellingOf(token: string): string {
  const [, width = '32', base = 'd', digits] = /^(?:(\d+)'s?([bdh]))?(-?\w+)$/.exec(token) ?? [];
  if (base === 'b') return digits;
  if (digits === undefined || !(base === 'h' ? /^[\da-f]+$/i : /^-?\d+$/).test(digits)) return token;
  return BigInt.asUintN(Number(width), BigInt(base === 'h' ? `0x${digits}` : digits))
    .toString(2)
    .padStart(Number(width), '0');
}
