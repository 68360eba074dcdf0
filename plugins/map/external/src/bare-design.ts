import { type Design, DesignBuilder, DesignError, type Logic, type Port } from 'riffler/netlist';

/** The logic with a port for each of its inputs and outputs, under names that any program can take. */
export function bareDesign(logic: Logic): Design {
  const ports = (prefix: string, length: number): Port[] =>
    Array.from({ length }, (_, signal) => ({ name: `${prefix}${signal}`, signal }));
  const [inputs, outputs] = [ports('i', logic.inputCount), ports('o', logic.outputs.length)];
  return { name: 'logic', inputs, outputs, registers: [], boxes: [], models: [], annotations: new Map(), logic };
}

/** The logic of `result`, with its inputs and outputs where `bare` has them, and without the program's net names. */
export function logicInPortOrder(result: Design, bare: Design): Logic {
  if (result.registers.length + result.boxes.length > 0) throw new DesignError('it has registers or black boxes');
  const inPlace = (side: 'inputs' | 'outputs'): boolean =>
    result[side].length === bare[side].length &&
    (!isNamedAs(result[side], bare[side]) || result[side].every(({ name }, index) => name === bare[side][index].name));
  let { logic } = result;
  if (!inPlace('inputs') || !inPlace('outputs')) {
    const builder = DesignBuilder.from(result);
    // A program may leave out an input that nothing reads.
    if (!inPlace('inputs')) builder.inputs = reordered(builder.inputs, bare.inputs, () => builder.freshNet());
    if (!inPlace('outputs')) {
      builder.outputs = reordered(builder.outputs, bare.outputs, (name) => {
        throw new DesignError(`it lacks the output ${name}`);
      });
    }
    logic = builder.build().logic;
  }
  logic.names.clear();
  return logic;
}

function isNamedAs(ports: readonly Port[], wanted: readonly Port[]): boolean {
  const names = new Set(wanted.map(({ name }) => name));
  return ports.every(({ name }) => names.has(name));
}

function reordered(ports: readonly Port[], wanted: readonly Port[], missing: (name: string) => number): Port[] {
  if (!isNamedAs(ports, wanted)) throw new DesignError('its ports match those given neither by name nor by number');
  const signals = new Map(ports.map(({ name, signal }) => [name, signal]));
  return wanted.map(({ name }) => ({ name, signal: signals.get(name) ?? missing(name) }));
}
