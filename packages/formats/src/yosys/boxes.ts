import { type BoxModel, DesignError, type Location, type Pin } from '@riffler/netlist';
import type { BitNets } from './bit-nets.ts';
import type { Bit, Cell, Module } from './modules.ts';

function pinName(port: string, width: number, position: number): string {
  return width === 1 ? port : `${port}[${position}]`;
}

/** Adds `cells` as boxes, with their models. `driven` has the bits that other things drive, and gains theirs. */
export function addBoxes(
  cells: readonly Cell[],
  modules: ReadonlyMap<string, Module>,
  nets: BitNets,
  driven: Set<Bit>,
  enter: (cell: Cell) => Location,
): void {
  const portsOf = (cell: Cell): { port: string; direction: Pin['direction']; bits: readonly Bit[]; width: number }[] =>
    [...cell.connections].flatMap(([port, bits]) => {
      const declared = modules.get(cell.type)?.ports.find(({ name }) => name === port);
      const direction = declared?.direction ?? cell.directions.get(port);
      // An open input has its default value, which for an enable is often 1.
      if (bits.every((bit) => bit === 'z' || bit === 'x')) return [];
      if (direction) return { port, direction, bits, width: Math.max(bits.length, declared?.bits.length ?? 0) };
      const message = `cell ${cell.name} has the unknown port ${port} of ${cell.type}; declare that module as a black box`;
      throw new DesignError(message, enter(cell));
    });
  const allPorts = cells.map(portsOf);
  for (const { direction, bits } of allPorts.flat())
    if (direction === 'output') for (const bit of bits) driven.add(bit);

  const models = new Map<string, { inputs: Set<string>; outputs: Set<string> }>();
  cells.forEach((cell, index) => {
    const location = enter(cell);
    const model = models.get(cell.type) ?? { inputs: new Set(), outputs: new Set() };
    models.set(cell.type, model);
    const pins = allPorts[index].flatMap(({ port, direction, bits, width }) =>
      bits.map((bit, position): Pin => {
        const name = pinName(port, width, position);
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
      }),
    );
    const { name, type, hidden, parameters, attributes } = cell;
    nets.builder.addBox({ ...(!hidden && { name }), model: type, pins, parameters, attributes, location });
  });
  nets.builder.models = [...models].map(
    ([name, { inputs, outputs }]): BoxModel => ({ name, inputs: [...inputs], outputs: [...outputs] }),
  );
}
