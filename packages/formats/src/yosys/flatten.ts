import { DesignError, type Location } from '@riffler/netlist';
import { checkHierarchy } from '../reading/limits.ts';
import { type Bit, type Cell, hasFlag, type Item, type Module, type Wire } from './modules.ts';

export function isBlackBox(module: Module): boolean {
  return hasFlag(module, 'blackbox') || hasFlag(module, 'whitebox');
}

/** The module marked `top`, or else the first that no other instantiates. */
export function topOf(modules: ReadonlyMap<string, Module>): Module | undefined {
  const bodies = [...modules.values()].filter((module) => !isBlackBox(module));
  const used = new Set(bodies.flatMap(({ cells }) => cells.map(({ type }) => type)));
  return bodies.find((module) => hasFlag(module, 'top')) ?? bodies.find(({ name }) => !used.has(name)) ?? bodies[0];
}

/** `top` with every instance of a module that has a body replaced by that body. */
export function flatten(top: Module, modules: ReadonlyMap<string, Module>, locate: (item: Item) => Location): Module {
  const bodyOf = ({ type }: Cell): Module | undefined => {
    const module = modules.get(type);
    return module && !isBlackBox(module) ? module : undefined;
  };
  if (!top.cells.some(bodyOf)) return top;
  checkHierarchy<Module, Cell>(top, {
    noun: 'module',
    ownSize: ({ wires, cells }) => wires.reduce((sum, { bits }) => sum + bits.length, cells.length),
    instancesOf: ({ cells }) => cells,
    bodyOf,
    locate: (module, cell) => locate(cell ?? module),
  });

  const cells: Cell[] = [];
  const wires: Wire[] = [];
  let netCount = 0;
  const renumbering =
    (nets: Map<Bit, Bit>) =>
    (bit: Bit): Bit => {
      if (typeof bit === 'number' && !nets.has(bit)) nets.set(bit, netCount++);
      return nets.get(bit) ?? bit;
    };
  const instances = [{ module: top, prefix: '', nets: new Map<Bit, Bit>() }];
  const ports = top.ports.map((port) => ({ ...port, bits: port.bits.map(renumbering(instances[0].nets)) }));
  for (const { module, prefix, nets } of instances) {
    const outer = renumbering(nets);
    for (const wire of module.wires) wires.push({ ...wire, name: prefix + wire.name, bits: wire.bits.map(outer) });
    for (const inner of module.cells) {
      const connections = new Map([...inner.connections].map(([pin, bits]) => [pin, bits.map(outer)]));
      const cell = { ...inner, name: prefix + inner.name, connections };
      const body = bodyOf(cell);
      if (body) instances.push({ module: body, prefix: `${cell.name}.`, nets: bind(cell, body, cells, locate) });
      else cells.push(cell);
    }
  }
  return { ...top, ports, cells, wires };
}

/** The outer net of each port bit of `body`. An output that is a constant or another port gets a buffer in `cells`. */
function bind(instance: Cell, body: Module, cells: Cell[], locate: (item: Item) => Location): Map<Bit, Bit> {
  const unknown = [...instance.connections.keys()].find((pin) => !body.ports.some(({ name }) => name === pin));
  if (unknown !== undefined) throw new DesignError(`module ${body.name} has no port ${unknown}`, locate(instance));
  const nets = new Map<Bit, Bit>();
  const outputsLast = body.ports.toSorted(
    (a, b) => Number(a.direction === 'output') - Number(b.direction === 'output'),
  );
  for (const { name, bits } of outputsLast) {
    for (const [position, outer] of (instance.connections.get(name) ?? []).slice(0, bits.length).entries()) {
      const inner = bits[position];
      if (typeof inner === 'number' && !nets.has(inner)) nets.set(inner, outer);
      else {
        const connections = new Map(Object.entries({ A: [nets.get(inner) ?? inner], Y: [outer] }));
        cells.push({ ...instance, type: '$_BUF_', connections });
      }
    }
  }
  return nets;
}
