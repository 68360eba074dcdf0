import { sourceMap } from '@riffler/core';
import {
  type BuilderSource,
  type Design,
  DesignBuilder,
  DesignError,
  type Location,
  SumOfProducts,
  TruthTable,
} from '@riffler/netlist';
import { addCoverGate } from '../reading/gates.ts';
import { declaredPorts } from '../writing/buses.ts';
import { BitNets } from './bit-nets.ts';
import { addBoxes } from './boxes.ts';
import { flatten, isBlackBox, topOf } from './flatten.ts';
import { type GateCell, gateCells } from './gate-cells.ts';
import { parseJson } from './json.ts';
import {
  asksToStay,
  type Bit,
  type Cell,
  type Item,
  indexOfBit,
  type Module,
  modulesOf,
  nameOfBit,
  property,
} from './modules.ts';
import { propertyValue } from './properties.ts';
import { registerCellInputs, registerOfCell } from './register-cells.ts';
import { sourceMapOf } from './source-map.ts';
import { TriStates } from './tri-states.ts';
import { bitCells } from './word-registers.ts';

/** Where a Yosys JSON netlist came from. Its positions are lines of the JSON. */
export interface NetlistSource extends BuilderSource {
  /** The place that the user knows, given those in a `src` attribute. */
  choose(places: readonly Location[]): Location | undefined;
  /** Default: the module that Yosys marked as the top. */
  readonly top?: string;
  /** Whether to leave out assertions and `$display`, which no device has. */
  readonly dropsChecks?: boolean;
}

/** Starts the name of a module that Yosys has parsed but not elaborated. */
const ABSTRACT = '$abstract\\';
const CHECK = /^\$(print|check|assert|assume|cover|live|fair)$/;

/** Reads what Yosys's `write_json` wrote. Gates and registers are understood, and other cells become boxes. */
export function readYosysNetlist(text: string, source: NetlistSource): Design {
  const modules = modulesOf(parseJson(text, source.locate), source.locate);
  const top =
    source.top === undefined ? topOf(modules) : (modules.get(source.top) ?? modules.get(ABSTRACT + source.top));
  if (!top) {
    const wanted = source.top === undefined ? 'with a body' : `named ${source.top}`;
    throw new DesignError(`there is no module ${wanted}`, source.locate(1));
  }
  const locations = new Map<string, Location | undefined>();
  const placeOf = (item: Item | undefined): Location | undefined => {
    const src = property(item?.attributes ?? [], 'src') ?? '';
    if (!locations.has(src)) locations.set(src, source.choose(placesIn(src)));
    return locations.get(src);
  };
  const locateItem = (item: Item): Location => placeOf(item) ?? source.locate(item.line);
  const flat = flatten(top, modules, locateItem);
  refuseEmpty(flat, modules, locateItem);
  const module = source.dropsChecks ? { ...flat, cells: flat.cells.filter(({ type }) => !CHECK.test(type)) } : flat;
  // Yosys gives some cells no line, such as gate primitives, but the wires that they drive have one.
  const wires = new Map(module.wires.flatMap((wire) => (wire.hidden ? [] : wire.bits.map((bit) => [bit, wire]))));
  const sourceOf = (item: Item | Cell): Location | undefined => {
    const [bit] = ('connections' in item && (item.connections.get('Q') ?? item.connections.get('Y'))) || ['x' as const];
    return placeOf(item) ?? (typeof bit === 'number' ? placeOf(wires.get(bit)) : undefined);
  };
  const reader = new ModuleReader(module, (item) => sourceOf(item) ?? source.locate(item.line), source);
  const design = reader.read(modules);
  const map = sourceMapOf(design, module, reader.nets, sourceOf);
  return [...locations.values()].some(Boolean) ? sourceMap.set(design, map) : design;
}

/** These would give an empty netlist, or one with a hole, which is never what was meant. */
function refuseEmpty(top: Module, modules: ReadonlyMap<string, Module>, locate: (item: Item) => Location): void {
  const unelaborated = top.cells.find(({ type }) => !modules.has(type) && modules.has(ABSTRACT + type));
  if (unelaborated || top.name.startsWith(ABSTRACT)) {
    const name = unelaborated?.type ?? top.name.slice(ABSTRACT.length);
    const advice = 'run hierarchy -top in Yosys before write_json';
    throw new DesignError(`module ${name} is not elaborated; ${advice}`, locate(unelaborated ?? top));
  }
  if (isBlackBox(top)) throw new DesignError(`the top module ${top.name} is a black box`, locate(top));
  if (top.ports.length === 0 && top.cells.length === 0) {
    const advice = 'if it is a test bench, name the design as the top';
    throw new DesignError(`the top module ${top.name} has no ports, so nothing is left of it; ${advice}`, locate(top));
  }
}

function placesIn(src: string): Location[] {
  const value = propertyValue(src);
  return ('text' in value ? value.text.split('|') : []).flatMap((place) => {
    const [, file, line] = /^(.+):([1-9]\d*)(\.\d+-\d+\.\d+)?$/.exec(place) ?? [];
    return file === undefined ? [] : { file, line: Number(line) };
  });
}

/** Builds the design of a flat module. */
class ModuleReader {
  readonly nets: BitNets;
  private readonly module: Module;
  private readonly locate: (item: Item) => Location;
  private readonly builder: DesignBuilder;
  private readonly triStates: TriStates;
  private readonly gates: ReadonlyMap<string, GateCell> = gateCells();
  private readonly driven: Set<Bit> = new Set();
  /** What each of the builder's positions stands for. */
  private readonly items: Item[];

  constructor(module: Module, locate: (item: Item) => Location, source: NetlistSource) {
    this.module = module;
    this.locate = locate;
    this.items = [module];
    this.builder = new DesignBuilder(module.name, { locate: (at) => locate(this.items[at]), warn: source.warn });
    this.nets = new BitNets(module, this.builder);
    this.triStates = new TriStates(this.nets);
  }

  read(modules: ReadonlyMap<string, Module>): Design {
    const { module, builder, nets } = this;
    for (const { direction, bits } of module.ports)
      if (direction === 'input') for (const bit of bits) this.driven.add(bit);
    const boxes = module.cells.flatMap(bitCells).filter((cell) => !this.addKnown(cell));
    addBoxes(boxes, modules, nets, this.driven, (cell) => this.locate(this.enter(cell)));
    this.triStates.resolve();
    for (const port of module.ports) this.addPort(this.enter(port));
    if (builder.boxes.length > boxes.length)
      builder.models.push({ name: '$_TBUF_', inputs: ['A', 'E'], outputs: ['Y'] });
    const declared = module.ports.map(({ name, signed }) => ({ name, signed }));
    return declaredPorts.set(builder.build(), declared);
  }

  private enter<Entered extends Item>(item: Entered): Entered {
    this.builder.position = this.items.push(item) - 1;
    return item;
  }

  private addPort(port: Module['ports'][number]): void {
    const { builder, nets } = this;
    const { direction } = port;
    port.bits.forEach((bit, position) => {
      const name = nameOfBit(port, position);
      const index = indexOfBit(port, position);
      const common = {
        name,
        ...(index !== undefined && { bus: { name: port.name, index } }),
        ...(direction === 'inout' && { bidirectional: true }),
      };
      const isNet = typeof bit === 'number';
      if (direction !== 'output')
        builder.addInput({ ...common, signal: isNet ? nets.read(bit) : builder.freshNet(name) });
      if (direction === 'input') return;
      const onlyReads = nets.isPad(bit) && (direction === 'output' || !this.driven.has(bit));
      builder.addOutput({ ...common, signal: onlyReads ? nets.read(bit) : this.triStates.driverOf(bit, name) });
    });
  }

  /** Adds a cell whose meaning is known, and says whether it was. */
  private addKnown(cell: Cell): boolean {
    const { nets, builder } = this;
    const { type } = this.enter(cell);
    const bit = (pin: string): Bit => {
      const bits = cell.connections.get(pin);
      if (bits?.length !== 1) throw this.fault(cell, `needs one bit on its pin ${pin}`);
      if (pin === 'Y' || pin === 'Q') this.driven.add(bits[0]);
      return bits[0];
    };
    const gate = this.gates.get(type);
    if (gate) {
      const fanins = gate.pins.map((pin) => nets.read(bit(pin)));
      nets.gate(nets.drive(bit('Y')), fanins, gate.table);
      if (type === '$_MUX_')
        this.triStates.addMultiplexer(bit('Y'), { low: bit('A'), high: bit('B'), select: bit('S') });
    } else if (type === '$lut' || type === '$sop') this.addTable(cell, nets.drive(bit('Y')));
    else if (type === '$_TBUF_') {
      this.triStates.addDriver(bit('Y'), { data: bit('A'), enable: bit('E'), location: this.locate(cell) });
    } else if (registerCellInputs(type)) {
      const output = bit('Q');
      builder.addRegister({
        name: nets.nameOf(output) ?? `register$${builder.registers.length}`,
        ...registerOfCell(type, (pin) => (pin === 'Q' ? nets.drive(output) : nets.read(bit(pin))), builder),
        initial: nets.initialOf(output),
        ...((nets.isKept(output) || asksToStay(cell)) && { keep: true }),
        location: this.locate(cell),
      });
    } else return type === '$scopeinfo';
    return true;
  }

  private addTable(cell: Cell, net: number): void {
    const { nets } = this;
    const fanins = (cell.connections.get('A') ?? []).map((bit) => nets.read(bit));
    const bits = property(cell.parameters, cell.type === '$lut' ? 'LUT' : 'TABLE') ?? '';
    const isOne = (position: number): boolean => bits.at(-1 - position) === '1';
    if (cell.type === '$lut') {
      if (fanins.length > TruthTable.MAX_VARIABLES) throw this.fault(cell, 'has more than the limit of 16 inputs');
      if (!/^[01xz]+$/.test(bits)) throw this.fault(cell, 'needs the bits of its table in the parameter LUT');
      nets.gate(net, fanins, TruthTable.from(fanins.length, isOne));
      return;
    }
    // A cube has two bits for each input: whether it must be 0, and whether it must be 1.
    const cubes = Number.parseInt(property(cell.parameters, 'DEPTH') ?? '', 2);
    if (!(2 * cubes * fanins.length <= bits.length)) throw this.fault(cell, 'needs a TABLE of DEPTH cubes');
    const entries = Uint8Array.from({ length: cubes * fanins.length }, (_, at) =>
      isOne(2 * at) ? 0 : isOne(2 * at + 1) ? 1 : SumOfProducts.ABSENT,
    );
    const cubeCount = fanins.length === 0 ? Math.min(cubes, 1) : cubes;
    addCoverGate(this.builder, net, fanins, new SumOfProducts(fanins.length, cubeCount, entries));
  }

  private fault(cell: Cell, what: string): DesignError {
    return new DesignError(`cell ${cell.name} of type ${cell.type} ${what}`, this.locate(cell));
  }
}
