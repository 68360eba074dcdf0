import type { Control, Design, Network, Register } from 'riffler/netlist';
import type { RetimingWitness } from 'riffler/sequential';
import { appendTo } from 'riffler/solvers';

// A backward move in one design is a forward move in the other. So each side makes only forward moves, whose start
// values follow by evaluation, and the two must then be the same circuit. This shares no code with the retimer.

const MOST_MOVES = 1024;

/**
 * A register on its way: twice the number of its kind, which is its clock and controls, plus the value that it starts
 * at and that its set or reset gives.
 */
type Token = number;

/** The end of a chain of registers. Chains that start alike share their links, so a long one is stored once. */
interface Link {
  readonly token: Token;
  readonly before: Link | undefined;
  /** The number of the sequence of tokens that ends here, once all moves are made. */
  sequence?: number;
}

/** What a pin reads: a vertex, through the registers that moved across it, and then through those of the design. */
interface Path {
  readonly vertex: number;
  last: Link | undefined;
  /** How many of the registers that moved across the vertex have gone on across the pin's LUT. */
  taken: number;
}

/** What both designs go by. */
interface Common {
  readonly lags: Int32Array;
  readonly kinds: Map<string, number>;
  /** Numbers the sequences of tokens, by the number of all but the last, and the last. The empty one is 0. */
  readonly sequences: Map<string, number>;
}

class Fault extends Error {}

/** Why the witness is no legal retiming with the right start values, if it is not. */
export function retimingFault({ source, retimed, origins, lags }: RetimingWitness): string | undefined {
  try {
    const vertices = new Map<number, number>();
    for (const [node, origin] of origins.entries()) if (origin >= 0) vertices.set(node, origin);
    const own = new Map([...vertices.values()].map((vertex) => [vertex, vertex]));
    if (own.size < vertices.size) throw new Fault('two nodes have one origin');
    const common = { lags, kinds: new Map<string, number>(), sequences: new Map<string, number>() };
    const first = new Side(source, own, common, true);
    const second = new Side(retimed, vertices, common, false);
    first.moveForward((vertex) => -lags[vertex]);
    second.moveForward((vertex) => lags[vertex]);
    const [these, those] = [first.describe(), second.describe()];
    for (const part of new Set([...these.keys(), ...those.keys()])) {
      if (these.get(part) !== those.get(part)) return `${part} is not the same once the registers have moved`;
    }
    return undefined;
  } catch (error) {
    if (error instanceof Fault) return error.message;
    throw error;
  }
}

/** One design as vertices, which are numbered as in the source, and the paths into them. */
class Side {
  private readonly design: Design;
  private readonly network: Network;
  /** By node. */
  private readonly vertices: ReadonlyMap<number, number>;
  private readonly common: Common;
  /** Whether start values may be open. The retimed design must not rely on a choice that it leaves open. */
  private readonly isSource: boolean;
  private readonly registers: ReadonlyMap<number, Register>;
  /** The path to the output of each register that has been traced. */
  private readonly traced: Map<Register, Readonly<Path>> = new Map();
  private readonly gates: Map<number, { readonly node: number; readonly pins: Path[] }> = new Map();
  /** All that does not move, by name: what it is, and what it reads. */
  private readonly fixed: Map<string, { readonly nature: unknown; readonly path?: Path }> = new Map();
  /** By vertex: the registers that have moved across it, in turn. */
  private readonly crossed: Map<number, Token[]> = new Map();

  constructor(design: Design, vertices: ReadonlyMap<number, number>, common: Common, isSource: boolean) {
    if (design.logic.kind !== 'network') throw new Fault('it does not hold LUTs');
    this.design = design;
    this.network = design.logic;
    this.vertices = vertices;
    this.common = common;
    this.isSource = isSource;
    this.registers = new Map(design.registers.map((register) => [register.output, register]));
    const pins = design.boxes.flatMap((box) => box.pins);
    for (const [index, { signal }] of [
      ...design.inputs,
      ...pins.filter(({ direction }) => direction === 'output'),
    ].entries()) {
      this.fixed.set(`source ${index}`, { nature: vertices.get(signal) });
    }
    for (const [index, { name, signal }] of [
      ...design.outputs,
      ...pins.filter(({ direction }) => direction !== 'output'),
    ].entries()) {
      this.fixed.set(`sink ${index} (${name})`, { nature: 'sink', path: this.trace(this.network.outputs[signal]) });
    }
    for (const [node, vertex] of vertices) this.addVertex(node, vertex);
  }

  /** Makes `movesOf(vertex)` moves across each gate. Any order will do, as a move never hinders another. */
  moveForward(movesOf: (vertex: number) => number): void {
    const due = new Map([...this.gates.keys()].map((vertex) => [vertex, movesOf(vertex)]));
    for (let moved = true; moved;) {
      moved = false;
      for (const [vertex, count] of due) {
        if (count > MOST_MOVES) throw new Fault(`more than ${MOST_MOVES} registers cross a LUT`);
        if (!(count > 0)) due.delete(vertex);
        else if (this.move(vertex)) {
          due.set(vertex, count - 1);
          moved = true;
        }
      }
    }
    if (due.size > 0) throw new Fault('a LUT is crossed by registers that its pins do not have');
  }

  describe(): Map<string, string> {
    const numbered = (path: Path): number[] => [path.vertex, this.sequenceOf(path)];
    const parts = new Map<string, string>();
    for (const [name, { nature, path }] of this.fixed)
      parts.set(name, JSON.stringify([nature, path && numbered(path)]));
    for (const [vertex, { node, pins }] of this.gates) {
      parts.set(`the LUT at node ${vertex}`, JSON.stringify([String(this.network.table(node)), pins.map(numbered)]));
    }
    return parts;
  }

  /** Equal for two paths, of either design, just if they have the same registers in the same order. */
  private sequenceOf({ vertex, last, taken }: Path): number {
    const { sequences } = this.common;
    const extended = (sequence: number, token: Token): number => {
      const key = `${sequence} ${token}`;
      if (!sequences.has(key)) sequences.set(key, sequences.size + 1);
      return sequences.get(key) as number;
    };
    const unnumbered: Link[] = [];
    let link = last;
    for (; link && link.sequence === undefined; link = link.before) unnumbered.push(link);
    let sequence = link?.sequence ?? (this.crossed.get(vertex) ?? []).slice(taken).reduceRight(extended, 0);
    for (const each of unnumbered.reverse()) {
      sequence = extended(sequence, each.token);
      each.sequence = sequence;
    }
    return sequence;
  }

  private addVertex(node: number, vertex: number): void {
    const { network } = this;
    const register = this.registers.get(node);
    if (node >= network.nodeCount) throw new Fault('it names a node that is not there');
    if (!network.isInput(node)) {
      this.gates.set(vertex, { node, pins: network.fanins(node).map((fanin) => this.trace(fanin)) });
    } else if (register) {
      const { set, reset, initial, data } = register;
      const nature = [this.kindOf(register), Boolean(set), Boolean(reset), initial];
      this.fixed.set(`the register at node ${vertex}`, { nature, path: this.trace(network.outputs[data]) });
    }
  }

  private move(vertex: number): boolean {
    const gate = this.gates.get(vertex);
    const nearest = (path: Path): Token | undefined => path.last?.token ?? this.crossed.get(path.vertex)?.[path.taken];
    const taken = gate?.pins.flatMap((path) => nearest(path) ?? []) ?? [];
    if (!gate || taken.length === 0 || taken.length < gate.pins.length) return false;
    for (const path of gate.pins) {
      if (path.last) path.last = path.last.before;
      else path.taken++;
    }
    const kind = taken[0] >> 1;
    if (taken.some((token) => token >> 1 !== kind))
      throw new Fault('registers with unlike clocks or controls move together');
    const minterm = taken.reduce((bits, token, pin) => bits | ((token & 1) << pin), 0);
    const value = Number(this.network.table(gate.node).get(minterm));
    appendTo(this.crossed, vertex, 2 * kind + value);
    return true;
  }

  private behindWires(pin: number): number {
    let node = pin;
    while (!this.vertices.has(node) && this.network.isWire(node)) node = this.network.fanin(node, 0);
    return node;
  }

  private trace(pin: number): Path {
    const untraced: Register[] = [];
    let path: Readonly<Path> | undefined;
    for (let node = this.behindWires(pin); !path;) {
      const vertex = this.vertices.get(node);
      const register = this.registers.get(node);
      path = vertex === undefined ? register && this.traced.get(register) : { vertex, last: undefined, taken: 0 };
      if (path) break;
      if (!register || untraced.length === this.design.registers.length)
        throw new Fault('a pin reads a node with no partner');
      untraced.push(register);
      node = this.behindWires(this.network.outputs[register.data]);
    }
    for (const register of untraced.reverse()) {
      path = { ...path, last: { token: this.tokenOf(register), before: path.last } };
      this.traced.set(register, path);
    }
    return { ...path };
  }

  private tokenOf(register: Register): Token {
    const { name, trigger, set, reset, initial } = register;
    const value = typeof initial === 'number' ? initial : Number(Boolean(set));
    const isFlipFlop = trigger === 'rising' || trigger === 'falling';
    if (!isFlipFlop || (value === 1 ? reset : set) || (value !== initial && !this.isSource)) {
      throw new Fault(`register ${name} cannot be moved`);
    }
    const { kinds } = this.common;
    const kind = this.kindOf(register);
    const number = kinds.get(kind) ?? kinds.size;
    kinds.set(kind, number);
    return 2 * number + value;
  }

  /** A control must come straight from a vertex that no register crosses, which has the same value on both sides. */
  private kindOf({ name, trigger, clock, enable, set, reset }: Register): string {
    const vertexOf = (signal: number): number => {
      const vertex = this.vertices.get(this.behindWires(this.network.outputs[signal]));
      if (vertex === undefined || this.common.lags[vertex] !== 0)
        throw new Fault(`a control of register ${name} is retimed`);
      return vertex;
    };
    const pin = ({ signal, activeLow }: Control): unknown => [vertexOf(signal), activeLow];
    const forcing = [set, reset].flatMap((control) => (control ? [pin(control), control.timing] : []));
    return JSON.stringify([trigger, clock !== undefined && vertexOf(clock), enable && pin(enable), forcing]);
  }
}
