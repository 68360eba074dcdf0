import type { SourceMap } from '@riffler/core';
import { type Design, type Location, toNetwork } from '@riffler/netlist';
import { appendTo } from '@riffler/solvers';
import type { BitNets } from './bit-nets.ts';
import { type Cell, type Module, nameOfBit } from './modules.ts';

/** The map of `design`, which was built from the flat `module` with `nets`. Yosys does not say where modules begin. */
export function sourceMapOf(
  design: Design,
  module: Module,
  nets: BitNets,
  placeOf: (cell: Cell) => Location | undefined,
): SourceMap {
  const network = toNetwork(design.logic);
  const positions = new Map<Location, number>();
  const places = new Int32Array(network.nodeCount).fill(-1);
  for (const cell of module.cells) {
    const node = nets.builtNode(cell.connections.get('Y')?.[0] ?? 'x');
    const location = node < 0 ? undefined : placeOf(cell);
    if (!location) continue;
    if (!positions.has(location)) positions.set(location, positions.size);
    places[node] = positions.get(location) ?? -1;
  }

  // The last pattern is for what leads to a clock buffer.
  const pins = design.boxes.flatMap(({ pins }) => pins.filter(({ name }) => /cl(oc)?k|^[CI]$|BUFFER/i.test(name)));
  const constrained = new Set([
    ...design.registers.flatMap(({ clock }) => (clock === undefined ? [] : network.outputs[clock])),
    ...pins.flatMap(({ direction, signal }) => (direction === 'output' ? [] : network.outputs[signal])),
  ]);
  const aliases = new Map<number, string[]>();
  for (const wire of module.wires) {
    if (wire.hidden) continue;
    wire.bits.forEach((bit, position) => {
      const node = nets.builtNode(bit);
      if (constrained.has(node)) appendTo(aliases, node, nameOfBit(wire, position));
    });
  }
  return { locations: [...positions.keys()], places, aliases, modules: [] };
}
