import type { InputFile } from 'riffler/core';
import { StatementScanner } from 'riffler/formats';
import { type Design, DesignBuilder, type Pin, type Register, type SetReset } from 'riffler/netlist';

const TOKEN = /(?:\s+|--.*)*('[^']*'|\w+|\S|$)/y;
const SUMS = { not: '!', or: '#', zero: 'GND', one: 'VCC' };

/** Reads the AHDL that `writeAhdl` makes. With `hasClockPort`, the first port stands for the implicit clock. */
export function readAhdl(file: InputFile, hasClockPort: boolean): Design {
  const tokens = new StatementScanner(file, TOKEN);
  const warn = (message: string): never => {
    throw tokens.error(message.replace(/;.*/, ''));
  };
  const builder = new DesignBuilder(file.stem, { locate: () => ({ file: file.path }), warn });
  const declared = new Map<string, { name: string; kind: string }>();
  const declare = (): void => {
    const name = tokens.take();
    tokens.expect(':');
    if (declared.has(name.toLowerCase())) throw tokens.error(`${name} is declared twice`);
    declared.set(name.toLowerCase(), { name, kind: tokens.take() });
    tokens.expect(';');
  };
  tokens.expect('SUBDESIGN');
  tokens.take();
  tokens.expect('(');
  while (!tokens.accept(')')) declare();
  if (tokens.accept('VARIABLE')) while (tokens.next !== 'BEGIN') declare();
  tokens.expect('BEGIN');

  /** A name, with the pin that follows it if it is a flip-flop's. */
  const reference = (): string => {
    const name = tokens.take().toLowerCase();
    if (!declared.has(name)) throw tokens.error(`${name} is not declared`);
    return tokens.accept('.') ? `${name}.${tokens.take()}` : name;
  };
  const sum = (net: number = builder.freshNet()): number =>
    tokens.sum(SUMS, () => builder.net(reference()))(builder, net);
  const [clockPort] = hasClockPort ? declared.keys() : [];
  const edges = new Map<string, Register['trigger']>();
  const assigned = new Set<string>();
  while (!tokens.accept('END')) {
    const target = reference();
    assigned.add(target);
    tokens.expect('=');
    const net = builder.net(declared.get(target)?.kind === 'BIDIR' ? `${target} driven` : target);
    if (target.endsWith('.clk')) {
      const trigger = tokens.accept('!') ? 'falling' : 'rising';
      edges.set(target, trigger);
      if (tokens.next.toLowerCase() === clockPort) tokens.take();
      else {
        sum(net);
        assigned.add(`${target} net`);
      }
    } else if (tokens.accept('TRI')) {
      tokens.expect('(');
      const drive = tokens.sum(SUMS, () => builder.net(reference()));
      tokens.expect(',');
      if (tokens.accept('VCC')) drive(builder, net);
      else {
        const pins: Pin[] = [
          { name: 'A', direction: 'input', signal: drive(builder, builder.freshNet()) },
          { name: 'E', direction: 'input', signal: sum() },
          { name: 'Y', direction: 'output', signal: net },
        ];
        builder.addBox({ model: '$_TBUF_', pins });
      }
      tokens.expect(')');
    } else if (tokens.accept('LCELL')) {
      tokens.expect('(');
      sum(net);
      tokens.expect(')');
    } else sum(net);
    tokens.expect(';');
  }
  tokens.expect(';');

  for (const [key, { name, kind }] of declared) {
    if ((kind === 'INPUT' || kind === 'BIDIR') && key !== clockPort)
      builder.addInput({ name, signal: builder.net(key) });
    if (kind === 'OUTPUT' || kind === 'BIDIR')
      builder.addOutput({ name, signal: builder.net(kind === 'BIDIR' ? `${key} driven` : key) });
    if (kind !== 'DFF') continue;
    const trigger = edges.get(`${key}.clk`);
    if (!trigger) throw tokens.error(`${name} has no clock`);
    const control = (pin: string): SetReset => ({
      signal: builder.net(`${key}.${pin}`),
      activeLow: true,
      timing: 'asynchronous',
    });
    builder.addRegister({
      name,
      output: builder.net(`${key}.q`),
      data: builder.net(`${key}.d`),
      trigger,
      initial: 0,
      ...(assigned.has(`${key}.clk net`) && { clock: builder.net(`${key}.clk`) }),
      ...(assigned.has(`${key}.clrn`) && { reset: control('clrn') }),
      ...(assigned.has(`${key}.prn`) && { set: control('prn') }),
    });
  }
  return builder.build();
}
