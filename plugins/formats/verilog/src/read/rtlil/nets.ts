import type { Editor } from './editor.ts';
import type { Bit, Cell, Process, Signal, Trigger, Wire } from './statements.ts';

/** One bit of one use. */
export interface End {
  readonly signal: Signal;
  readonly position: number;
}

/** Something that puts a value on a bit. `ends` are where the text says so. */
export type Driver = { readonly bit: number; readonly ends: End[] } & (
  | { readonly kind: 'port' }
  | { readonly kind: 'assignment'; readonly source: Bit }
  | { readonly kind: 'cell'; readonly cell: Cell }
  | { readonly kind: 'process'; readonly process: Process; readonly stores: Map<Trigger, Bit> }
);

/**
 * The nets of the source and what drives each. Yosys makes one net of the two sides of an assignment, which hides a
 * second driver. Here, as in a simulator, only a port joins two wires. A net has the number of one of its bits.
 */
export class Nets {
  readonly drivers: Map<number, Driver[]> = new Map();
  /** The `wand` and `wor` nets. */
  readonly wired: Map<number, 'and' | 'or'> = new Map();
  /** The bit of the top module's `inout` port that a net is. */
  readonly pads: Map<number, number> = new Map();
  /** A box that has a net on an `inout` pin. */
  readonly sharers: Map<number, Cell> = new Map();
  /** Where a port's connection is written as an assignment. */
  readonly links: End[] = [];
  private readonly module: Editor;
  private readonly parents: Int32Array;

  constructor(module: Editor) {
    this.module = module;
    this.parents = Int32Array.from(module.owners, (_, bit) => bit);
    const stored = module.processes.flatMap(storesOf);
    const latches = module.cells.filter(({ type }) => type === '$dlatch');
    const variables = new Set<Bit>([...stored.map(({ bit }) => bit), ...latches.flatMap((it) => bitsOn(it, 'Q'))]);
    const assigned = this.joinPorts((bit) => variables.has(bit) || module.owners[bit].attributes.has('init'));
    for (const driver of stored) this.add(driver);
    for (const driver of assigned) this.add(driver);
    for (const cell of module.cells) {
      if (/\$auto\$hierarchy\.cc:/.test(cell.name) && /^\$(reduce_)?(and|or)$/.test(cell.type)) this.addWired(cell);
      else this.addCell(cell);
    }
    for (const wire of module.wires) this.addWire(wire);
  }

  of(bit: number): number {
    const { parents } = this;
    let net = bit;
    while (net < parents.length && parents[net] !== net) net = parents[net] = parents[parents[net]];
    return net;
  }

  driversOf(bit: Bit): readonly Driver[] {
    return (typeof bit === 'number' && this.drivers.get(this.of(bit))) || [];
  }

  /** The nets that an output, a box or a memory depends on. */
  live(): Set<number> {
    const { wires, cells } = this.module;
    const live = new Set<number>();
    const entered = new Set<Cell>();
    const reach = (bits: Iterable<Bit>): void => {
      for (const bit of bits) if (typeof bit === 'number') live.add(this.of(bit));
    };
    const enter = (cell: Cell): void => {
      if (entered.has(cell)) return;
      entered.add(cell);
      for (const { bits, direction } of cell.ports.values()) if (direction !== 'output') reach(bits);
    };
    for (const wire of wires) if (wire.direction === 'output' || wire.direction === 'inout') reach(bitsOf(wire));
    for (const cell of cells) if (cell.isBox || cell.type.startsWith('$memwr')) enter(cell);
    for (const net of live) {
      for (const driver of this.driversOf(net)) {
        if (driver.kind === 'cell') enter(driver.cell);
        if (driver.kind === 'assignment') reach([driver.source]);
        if (driver.kind === 'process') for (const [{ signal }, bit] of driver.stores) reach([bit, ...signal.bits]);
      }
    }
    return live;
  }

  /** Joins the nets on the two sides of each port, unless one is a variable. Gives the true assignments. */
  private joinPorts(isVariable: (bit: number) => boolean): Driver[] {
    const { owners, assignments } = this.module;
    const drivers: Driver[] = [];
    for (const { target: signal, source } of assignments) {
      signal.bits.forEach((bit, position) => {
        const from = source.bits[position];
        if (typeof bit !== 'number') return;
        const crosses =
          typeof from === 'number' && (leaves(owners[bit], owners[from]) || leaves(owners[from], owners[bit]));
        if (crosses && !isVariable(from)) {
          this.parents[this.of(bit)] = this.of(from);
          this.links.push({ signal, position });
        } else drivers.push({ kind: 'assignment', bit, ends: [{ signal, position }], source: from });
      });
    }
    return drivers;
  }

  private addCell(cell: Cell): void {
    const buffered = cell.type === '$_BUF_' && cell.ports.get('Y');
    if (buffered) {
      const ends = [{ signal: buffered, position: 0 }];
      this.add({ kind: 'assignment', bit: Number(buffered.bits[0]), ends, source: bitsOn(cell, 'A')[0] });
      return;
    }
    for (const signal of cell.ports.values()) {
      if (signal.direction === 'input') continue;
      signal.bits.forEach((bit, position) => {
        if (typeof bit !== 'number') return;
        if (signal.direction === 'inout') this.sharers.set(this.of(bit), cell);
        else this.add({ kind: 'cell', bit, ends: [{ signal, position }], cell });
      });
    }
  }

  /** Yosys joins the drivers of a wired net with a gate, which would take a `z` for a value. */
  private addWired(cell: Cell): void {
    const outputs = bitsOn(cell, 'Y');
    [...bitsOn(cell, 'A'), ...bitsOn(cell, 'B')].forEach((source, position) => {
      const bit = Number(outputs[position % outputs.length]);
      this.wired.set(this.of(bit), cell.type.endsWith('and') ? 'and' : 'or');
      this.add({ kind: 'assignment', bit, ends: [], source });
    });
    this.module.removeCell(cell);
  }

  private addWire(wire: Wire): void {
    if (wire.direction === undefined && !wire.attributes.has('init')) return;
    for (const bit of bitsOf(wire)) {
      if (wire.direction === 'input') this.add({ kind: 'port', bit, ends: [] });
      if (wire.direction === 'inout') this.pads.set(this.of(bit), bit);
      const staysReleased = this.module.startOf(bit) === 'z' && this.driversOf(bit).length === 0;
      if (staysReleased) this.add({ kind: 'assignment', bit, ends: [], source: 'z' });
    }
  }

  private add(driver: Driver): void {
    const net = this.of(driver.bit);
    const known = this.drivers.get(net);
    if (known) known.push(driver);
    else this.drivers.set(net, [driver]);
  }
}

export function bitsOf({ first, width }: Wire): number[] {
  return Array.from({ length: width }, (_, position) => first + position);
}

export function bitsOn({ ports }: Cell, port: string): readonly Bit[] {
  return ports.get(port)?.bits ?? [];
}

/** Whether `port` is a port of an instance that `other` is outside of. Flattening puts the instance's path in names. */
function leaves(port: Wire, other: Wire): boolean {
  if (!port.isPort || port.direction !== undefined) return false;
  const scope = port.name.slice(1, port.name.lastIndexOf('.') + 1);
  return !other.name.replace(/^\$flatten|\\/g, '').startsWith(scope.replaceAll('\\', ''));
}

type Store = Driver & { kind: 'process' };

function storesOf(process: Process): Driver[] {
  const drivers = new Map<number, Store>();
  for (const trigger of process.triggers) {
    for (const { target: signal, source } of trigger.updates) {
      signal.bits.forEach((bit, position) => {
        if (typeof bit !== 'number') return;
        const driver: Store = drivers.get(bit) ?? { kind: 'process', bit, ends: [], process, stores: new Map() };
        drivers.set(bit, driver);
        driver.ends.push({ signal, position });
        driver.stores.set(trigger, source.bits[position]);
      });
    }
  }
  return [...drivers.values()];
}
