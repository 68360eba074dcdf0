import { type BoxModel, DesignError, type Location, type Pin } from '@riffler/netlist';
import type { BitNets } from './bit-nets.ts';
import type { Bit, Cell, Module, Wire } from './modules.ts';

interface CellPort extends Pick<Wire, 'name' | 'bits' | 'offset' | 'upto'> {
  readonly direction: Pin['direction'];
  /** May be more than the bits that are connected. */
  readonly width: number;
}

type Range = NonNullable<BoxModel['ranges']>[number];

function indexOf({ width, offset, upto }: CellPort, position: number): number {
  return offset + (upto ? width - 1 - position : position);
}

/** An open input has its default value, which for an enable is often 1. */
function isOpen({ bits }: CellPort): boolean {
  return bits.every((bit) => bit === 'z' || bit === 'x');
}

/** Adds `cells` as boxes, with their models. `driven` has the bits that other things drive, and gains theirs. */
export function addBoxes(
  cells: readonly Cell[],
  modules: ReadonlyMap<string, Module>,
  nets: BitNets,
  driven: Set<Bit>,
  enter: (cell: Cell) => Location,
): void {
  const allPorts = portsOf(cells, modules, nets, driven, enter);
  const models = new Map<string, { inputs: Set<string>; outputs: Set<string>; ranges: Map<string, Range> }>();
  cells.forEach((cell, index) => {
    const location = enter(cell);
    const model = models.get(cell.type) ?? { inputs: new Set(), outputs: new Set(), ranges: new Map() };
    models.set(cell.type, model);
    const pinsOf = (port: CellPort): Pin[] => {
      const { direction, bits, width } = port;
      const [left, right] = [indexOf(port, width - 1), indexOf(port, 0)];
      if (right !== 0 && !model.ranges.has(port.name)) model.ranges.set(port.name, { port: port.name, left, right });
      // A model has one range for a port, so an instance of another width counts from the same end.
      const range = model.ranges.get(port.name);
      return bits.map((bit, position): Pin => {
        const pinIndex = range ? range.right + (range.left < range.right ? -position : position) : position;
        const name = width === 1 && !range ? port.name : `${port.name}[${pinIndex}]`;
        if (direction !== 'output') model.inputs.add(name);
        if (direction !== 'input') model.outputs.add(name);
        // An `inout` pin drives its net if nothing else does, as that of a pad on an output port.
        const drives = direction === 'inout' && typeof bit === 'number' && !driven.has(bit) && !nets.isPad(bit);
        if (direction !== 'output' && !drives) return { name, direction, signal: nets.read(bit) };
        driven.add(bit);
        const net = nets.isPad(bit) ? undefined : nets.nameOf(bit);
        return {
          name,
          direction: 'output',
          signal: nets.drive(bit),
          net: net ?? `${cell.hidden ? `box${index}` : cell.name}.${name}`,
        };
      });
    };
    const pins: Pin[] = [];
    for (const port of allPorts[index]) if (!isOpen(port)) for (const pin of pinsOf(port)) pins.push(pin);
    const openPorts = allPorts[index]
      .filter(isOpen)
      .map(({ name, direction, bits }) => ({ name, direction, bits: bits.toReversed().join('') }));
    const { name, type, hidden, parameters, attributes } = cell;
    const optional = { ...(!hidden && { name }), ...(openPorts.length > 0 && { openPorts }) };
    nets.builder.addBox({ model: type, pins, parameters, attributes, location, ...optional });
  });
  nets.builder.models = [...models].map(
    ([name, { inputs, outputs, ranges }]): BoxModel => ({
      name,
      inputs: [...inputs],
      outputs: [...outputs],
      ...(ranges.size > 0 && { ranges: [...ranges.values()] }),
    }),
  );
}

/** The ports of each cell. Their outputs join `driven`. */
function portsOf(
  cells: readonly Cell[],
  modules: ReadonlyMap<string, Module>,
  nets: BitNets,
  driven: Set<Bit>,
  enter: (cell: Cell) => Location,
): CellPort[][] {
  const declaration = (cell: Cell, port: string): Module['ports'][number] | undefined =>
    modules.get(cell.type)?.ports.find(({ name }) => name === port);
  const uses = cells.map((cell) =>
    Array.from(cell.connections, ([name, bits]) => {
      const direction = declaration(cell, name)?.direction ?? cell.directions.get(name);
      return { cell, name, bits, direction };
    }),
  );
  const drive = (bits: readonly Bit[]): void => {
    for (const bit of bits) if (typeof bit === 'number') driven.add(bit);
  };
  const unknown: (typeof uses)[number] = [];
  for (const ports of uses) {
    for (const use of ports) {
      if (use.direction === 'output') drive(use.bits);
      else if (use.direction === undefined) unknown.push(use);
    }
  }

  // Nothing declares the cells that a flow of Yosys makes for itself. Their outputs are the ports whose nets have no
  // other driver in any instance.
  const isTaken = (bit: Bit): boolean => typeof bit !== 'number' || driven.has(bit) || nets.isPad(bit);
  const keyOf = ({ cell, name }: (typeof unknown)[number]): string => `${cell.type} ${name}`;
  const inputs = new Set(unknown.filter(({ bits }) => bits.some(isTaken)).map(keyOf));
  for (const use of unknown) {
    const { cell, name, bits } = use;
    if (!cell.type.startsWith('$') && bits.some((bit) => bit !== 'x' && bit !== 'z')) {
      const message = `cell ${cell.name} has the unknown port ${name} of ${cell.type}; declare that module as a black box`;
      throw new DesignError(message, enter(cell));
    }
    use.direction = inputs.has(keyOf(use)) || bits.some(isTaken) ? 'input' : 'output';
    if (use.direction === 'output') drive(bits);
  }
  return uses.map((ports) =>
    ports.map(({ cell, name, bits, direction = 'input' }) => {
      const { offset = 0, upto = false, bits: declared = [] } = declaration(cell, name) ?? {};
      return { name, bits, direction, offset, upto, width: Math.max(bits.length, declared.length) };
    }),
  );
}
