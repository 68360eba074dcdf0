import type { Context } from 'riffler/core';
import { ByteWriter, type ModulePort, productsOf, withPrimitives, YosysOrigins } from 'riffler/formats';
import type { Design } from 'riffler/netlist';
import { instanceLines, stubLines } from './boxes.ts';
import { identifier } from './identifiers.ts';
import { KEEP, registerDeclaration, registerProcess, simulatedStarts } from './registers.ts';
import { Scope } from './scope.ts';
import { unopposedSet } from './unopposed-set.ts';

const LINE_WIDTH = 100;

/** One Verilog-2001 module, with an `assign` for each gate and an `always` for each register. */
export function writeModule(given: Design, context: Context): Uint8Array {
  const design = withPrimitives(given, context.target);
  const scope = new Scope(design);
  const { network } = scope;
  const origins = new YosysOrigins(design);
  const writer = new ByteWriter(128 * network.nodeCount + 4096);
  const write = (line: string): void => writer.line(`  ${line}`);

  const portNames = scope.ports.map(({ name }) => name);
  writer.line(`module ${identifier(design.name)} (${wrapped(portNames, ', ')});`);
  for (const port of scope.ports) write(portDeclaration(port));
  const registered = new Set(design.registers.map(({ output }) => output));
  for (const register of design.registers) write(registerDeclaration(register, scope));
  for (let node = 0; node < network.nodeCount; node++) {
    if (!scope.isPort(node) && !registered.has(node)) write(`wire ${scope.of(node)};`);
  }
  for (let node = network.inputCount; node < network.nodeCount; node++) {
    write(`assign ${scope.of(node)} = ${expression(node, scope)};`);
  }
  for (const register of design.registers) unopposedSet(register, scope).forEach(write);
  for (const { bit, node } of scope.aliases) write(`assign ${bit} = ${scope.of(node)};`);
  for (const [node, name] of origins.aliases) write(`wire ${scope.claim(name, true)} = ${scope.of(node)};`);
  for (const register of design.registers) write((register.keep ? KEEP : '') + registerProcess(register, scope));
  simulatedStarts(design.registers, scope).forEach(write);
  const models = new Map(design.models.map((model) => [model.name, model]));
  design.boxes.forEach((box, index) => {
    const traced = { ...box, attributes: origins.attributesOf(box) };
    instanceLines(traced, scope.instances[index], models.get(box.model), scope).forEach(write);
  });
  writer.line('endmodule');

  const stubs = stubLines(
    design,
    (model) => context.target.elaboration?.primitivePrefixes?.some((prefix) => model.startsWith(prefix)) ?? false,
  );
  if (stubs.length > 0) for (const line of ['', '`ifndef RIFFLER_NO_STUBS', ...stubs, '`endif']) writer.line(line);
  for (const line of scope.namespace.comments('//')) writer.line(line);
  scope.namespace.warnOfRenaming('Verilog', context.warn);
  return writer.finish();
}

function portDeclaration({ name, direction, range, signed }: ModulePort): string {
  return `${direction} ${signed ? 'signed ' : ''}${range ? `[${range[0]}:${range[1]}] ` : ''}${name};`;
}

/** A sum of products, which unlike a shifted table lets a reset that is folded into it clear an unknown value. */
function expression(node: number, scope: Scope): string {
  const sum = scope.network.sumOfProducts(node);
  const fanins = scope.network.fanins(node).map((fanin) => scope.of(fanin));
  const cubes = productsOf(sum, fanins, (net, inverted) => (inverted ? `~${net}` : net));
  const products = cubes.map((literals) => literals.join(' & ') || "1'b1");
  const text = wrapped(products, ' | ') || "1'b0";
  return sum.complemented ? `~(${text})` : text;
}

function wrapped(items: readonly string[], separator: string): string {
  let column = 0;
  return items.reduce((text, item) => {
    column += item.length + separator.length;
    if (text === '') return item;
    if (column <= LINE_WIDTH) return text + separator + item;
    column = item.length;
    return `${text}${separator.trimEnd()}\n    ${item}`;
  }, '');
}
