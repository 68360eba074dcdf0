import { boxPorts, cellOfRegister, type ModulePort, propertyValue, throughWires, YosysOrigins } from 'riffler/formats';
import {
  type Box,
  type BoxModel,
  type Design,
  DesignError,
  type Namespace,
  type Network,
  type Pin,
  type Properties,
  type Register,
  TruthTable,
} from 'riffler/netlist';

/** A net's number, or a constant. */
export type Bit = number | '0' | '1' | 'x' | 'z';

type Connection = readonly [port: string, direction: Pin['direction'], bits: readonly Bit[]];

/** A JSON object from values that are already JSON. A plain object would reorder or lose keys such as `0` and `__proto__`. */
function objectText(entries: readonly (readonly [string, string])[]): string {
  return `{${entries.map(([key, value]) => `${JSON.stringify(key)}:${value}`).join(',')}}`;
}

function propertiesText(properties: Properties): string {
  return objectText(
    properties.map(([name, spelling]) => {
      const value = propertyValue(spelling);
      // A blank at the end marks text that would look like bits.
      return [name, JSON.stringify('bits' in value ? value.bits : value.text.replace(/^[01xz]* *$/, '$& '))];
    }),
  );
}

function integer(value: number): string {
  return value.toString(2).padStart(32, '0');
}

/** The cells of a design, and the bit that each node of its logic is. Wires and constants take no cell. */
export class CellList {
  /** Each cell's name and its JSON. */
  readonly entries: [string, string][] = [];
  readonly origins: YosysOrigins;
  private readonly network: Network;
  private readonly namespace: Namespace;
  private readonly bits: Bit[] = [];
  private nextBit: number = 2;

  constructor(design: Design, network: Network, namespace: Namespace, ports: readonly ModulePort[]) {
    this.origins = new YosysOrigins(design);
    this.network = network;
    this.namespace = namespace;
    for (let node = 0; node < network.inputCount; node++) this.bits.push(this.nextBit++);
    const buffers = this.joinPads(design, ports);
    for (let node = network.inputCount; node < network.nodeCount; node++) this.bits.push(this.addGate(node));
    for (const [input, output] of buffers) {
      this.add('$_BUF_', [
        ['A', 'input', [this.bitOfSignal(output)]],
        ['Y', 'output', [this.bits[input]]],
      ]);
    }
    for (const register of design.registers) this.addRegister(register);
    const models = new Map(design.models.map((model) => [model.name, model]));
    for (const box of design.boxes) this.addBox(box, models.get(box.model));
  }

  bitOf(node: number): Bit {
    return this.bits[node];
  }

  bitOfPort({ input, output = 0 }: ModulePort['bits'][number]): Bit {
    return input === undefined ? this.bitOfSignal(output) : this.bits[input];
  }

  private bitOfSignal(signal: number): Bit {
    return this.bits[this.network.outputs[signal]];
  }

  /** Puts a box that drives a bidirectional port on the port's own bit. Gives the ports that need a buffer instead. */
  private joinPads(design: Design, ports: readonly ModulePort[]): [input: number, output: number][] {
    const { network } = this;
    const free = new Set(
      design.boxes.flatMap(({ pins }) => pins.flatMap((pin) => (pin.direction === 'output' ? pin.signal : []))),
    );
    const buffers: [number, number][] = [];
    for (const { input, output } of ports.flatMap(({ bits }) => bits)) {
      if (input === undefined || output === undefined) continue;
      const node = throughWires(network, network.outputs[output]);
      if (free.delete(node)) this.bits[node] = this.bits[input];
      else if (node !== input) buffers.push([input, output]);
    }
    return buffers;
  }

  private addGate(node: number): Bit {
    const { network } = this;
    const fanins = network.fanins(node).map((fanin) => this.bits[fanin]);
    if (fanins.length === 0) return network.table(node).get(0) ? '1' : '0';
    if (network.isWire(node)) return fanins[0];
    const gate = (type: string, inputs: readonly Bit[], parameters: Properties): Bit => {
      const output = this.nextBit++;
      this.add(
        type,
        [
          ['A', 'input', inputs],
          ['Y', 'output', [output]],
        ],
        { parameters, attributes: this.origins.attributesOfGate(node) },
      );
      return output;
    };
    const width = ['WIDTH', integer(fanins.length)] as const;
    if (network.hasTable(node) || fanins.length <= TruthTable.MAX_VARIABLES / 2) {
      const table = network.table(node);
      const bits = Array.from({ length: 2 ** fanins.length }, (_, minterm) => Number(table.get(minterm)));
      return gate('$lut', fanins, [['LUT', bits.reverse().join('')], width]);
    }
    const { entries, cubeCount, complemented } = network.sumOfProducts(node);
    if (cubeCount === 0) return complemented ? '1' : '0';
    const table = Array.from(entries, (entry) => ['01', '10', '00'][entry])
      .reverse()
      .join('');
    const sum = gate('$sop', fanins, [['DEPTH', integer(cubeCount)], ['TABLE', table], width]);
    return complemented ? gate('$_NOT_', [sum], []) : sum;
  }

  private addRegister(register: Register): void {
    const cell = cellOfRegister(register);
    if (!cell)
      throw new DesignError(`Yosys has no cell for register ${register.name}; give it a clock`, register.location);
    const inputs = cell.inputs.map(([pin, signal]): Connection => [pin, 'input', [this.bitOfSignal(signal)]]);
    this.add(cell.type, [...inputs, ['Q', 'output', [this.bits[register.output]]]], {
      attributes: [
        ...(this.origins.attributesOf(register) ?? []),
        ...(register.keep ? [['keep', integer(1)] as const] : []),
      ],
    });
  }

  private addBox(box: Box, model: BoxModel | undefined): void {
    const connections = boxPorts(box, model).map(({ name, direction, pins }): Connection => {
      const bits = pins.map((pin) => {
        if (!pin) return direction === 'input' ? 'x' : this.nextBit++;
        return pin.direction === 'output' ? this.bits[pin.signal] : this.bitOfSignal(pin.signal);
      });
      return [name, direction, bits];
    });
    for (const { name, direction, bits } of box.openPorts ?? [])
      connections.push([name, direction, [...bits].reverse() as Bit[]]);
    this.add(box.model, connections, { ...box, attributes: this.origins.attributesOf(box) });
  }

  private add(type: string, connections: readonly Connection[], details: Omit<Box, 'model' | 'pins'> = {}): void {
    const { name, parameters = [], attributes = [] } = details;
    const body = objectText([
      ['hide_name', name === undefined ? '1' : '0'],
      ['type', JSON.stringify(type)],
      ['parameters', propertiesText(parameters)],
      ['attributes', propertiesText(attributes)],
      ['port_directions', objectText(connections.map(([port, direction]) => [port, `"${direction}"`]))],
      ['connections', objectText(connections.map(([port, , bits]) => [port, JSON.stringify(bits)]))],
    ]);
    const { namespace, entries } = this;
    entries.push([name === undefined ? namespace.fresh(`$cell${entries.length}`) : namespace.claim(name), body]);
  }
}
