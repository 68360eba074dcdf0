import { type BoxPort, boxPorts, propertyValue, quoteText } from 'riffler/formats';
import type { Box, BoxModel, Design, ParameterType, Pin } from 'riffler/netlist';
import { identifier } from './identifiers.ts';
import type { Scope } from './scope.ts';

const TRI_STATE = '$_TBUF_';

function literal(spelling: string, type?: ParameterType): string {
  const value = propertyValue(spelling);
  if ('text' in value) {
    // Yosys's JSON has a real number as text with six decimals.
    const isReal = type === undefined ? value.real || /^-?\d+\.\d{6}$/.test(value.text) : type === 'real';
    return isReal ? value.text : quoteText(value.text);
  }
  const { bits } = value;
  const size = `${bits.length}'${type === 'signed' ? 's' : ''}`;
  if (/[xz]/.test(bits)) return `${size}b${bits}`;
  const number = BigInt(`0b${bits}`);
  if (bits.length !== 32) return `${size}h${number.toString(16)}`;
  if (type === 'unsigned') return `32'd${number}`;
  // A plain number is a signed integer.
  return String(BigInt.asIntN(32, number)).replace('-2147483648', "32'sh80000000");
}

/** The lines that instantiate a box. */
export function instanceLines(box: Box, name: string, model: BoxModel | undefined, scope: Scope): string[] {
  const lines: string[] = [];
  const netOf = (pin: Pin | undefined): string => {
    if (pin) return pin.direction === 'output' ? scope.of(pin.signal) : scope.ofSignal(pin.signal);
    const open = scope.namespace.fresh('open');
    lines.push(`wire ${open};`);
    return open;
  };
  if (box.model === TRI_STATE) {
    const [data, enable, output] = ['A', 'E', 'Y'].map((wanted) => netOf(box.pins.find((pin) => pin.name === wanted)));
    return [...lines, `assign ${output} = ${enable} ? ${data} : 1'bz;`];
  }
  const connections = boxPorts(box, model).map(({ name: port, direction, pins }) => {
    const nets = pins.map((pin) => (pin || direction !== 'input' ? netOf(pin) : "1'bz")).reverse();
    return `.${identifier(port)}(${nets.length === 1 ? nets[0] : `{${nets.join(', ')}}`})`;
  });
  const attributes = (box.attributes ?? []).map(([key, value]) => `${identifier(key)} = ${literal(value)}`);
  const types = new Map(box.parameterTypes);
  const parameters = (box.parameters ?? []).map(
    ([key, value]) => `.${identifier(key)}(${literal(value, types.get(key))})`,
  );
  if (attributes.length > 0) lines.push(`(* ${attributes.join(', ')} *)`);
  const overrides = parameters.length > 0 ? ` #(${parameters.join(', ')})` : '';
  return [...lines, `${identifier(box.model)}${overrides} ${name} (${connections.join(', ')});`];
}

/** An empty module for each model that is instantiated, with the ports and parameters that its instances use. */
export function stubLines(design: Design, isDeclared: (model: string) => boolean): string[] {
  const models = new Map(design.models.map((model) => [model.name, model]));
  const stubs = new Map<string, { ports: Map<string, BoxPort>; parameters: Set<string> }>();
  for (const box of design.boxes) {
    if (box.model === TRI_STATE || isDeclared(box.model)) continue;
    const stub = stubs.get(box.model) ?? { ports: new Map(), parameters: new Set() };
    stubs.set(box.model, stub);
    for (const [name] of box.parameters ?? []) stub.parameters.add(name);
    for (const port of boxPorts(box, models.get(box.model))) {
      if (port.pins.length > (stub.ports.get(port.name)?.pins.length ?? 0)) stub.ports.set(port.name, port);
    }
  }
  return [...stubs].flatMap(([name, { ports, parameters }]) => [
    `(* blackbox *) module ${identifier(name)} (${[...ports.keys()].map(identifier).join(', ')});`,
    ...[...parameters].map((parameter) => `  parameter ${identifier(parameter)} = 0;`),
    ...[...ports.values()].map(
      ({ name: port, direction, pins, range = pins.length > 1 ? [pins.length - 1, 0] : undefined }) =>
        `  ${direction} ${range ? `[${range.join(':')}] ` : ''}${identifier(port)};`,
    ),
    'endmodule',
  ]);
}
