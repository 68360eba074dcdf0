// Carries the proof over to the written cells. It shares no code with what makes them.

import { ContractError } from '@riffler/core';
import { propertyValue } from '@riffler/formats';
import { type Box, type Design, type Network, type Port, type Register, toNetwork } from '@riffler/netlist';

/** A design of boxes alone. */
export interface Instances {
  readonly design: Design;
  /** For each input of its logic, the node of the proved design that it claims to equal. */
  readonly origins: readonly number[];
}

/** A net is a node of the proved design, or one of these. */
const ZERO = -1;
const ONE = -2;

/** A LUT, a sum behind it, and constants behind that. */
const DEEPEST_MERGE = 3;

interface Gate {
  readonly fanins: readonly number[];
  at(minterm: number): boolean;
}

/**
 * Throws unless each cell gives the net that it claims to, provided that its inputs do. By induction over the order of
 * the proved design, all claims then hold.
 */
export function checkInstances(proved: Design, instances: Instances): void {
  const fault = new Comparison(proved, instances).fault();
  if (fault === undefined) return;
  throw new ContractError('ice40', `wrote ${fault} that differs from the proved design; please report this`);
}

/** One of the two designs, with its signals as nets. */
class Side {
  readonly design: Design;
  readonly network: Network;
  readonly driven: (node: number) => number;

  constructor(design: Design, driven: (node: number) => number) {
    this.design = design;
    this.network = toNetwork(design.logic);
    this.driven = driven;
  }

  read(signal: number): number {
    const { network } = this;
    const node = network.outputs[signal];
    if (network.isInput(node) || network.faninCount(node) > 0) return this.driven(node);
    return network.table(node).get(0) ? ONE : ZERO;
  }

  pins({ pins }: Box): Map<string, number> {
    return new Map(
      pins.map(({ name, direction, signal }) => [
        name,
        direction === 'output' ? this.driven(signal) : this.read(signal),
      ]),
    );
  }

  /** What an unnamed `SB_LUT4` or `SB_CARRY` computes. An open input is 0. */
  gate(box: Box): (Gate & { readonly output: number }) | undefined {
    if (box.name !== undefined) return undefined;
    const pins = this.pins(box);
    const on = (...names: string[]): number[] => names.map((name) => pins.get(name) ?? ZERO);
    const output = pins.get(box.model === 'SB_CARRY' ? 'CO' : 'O');
    if (output === undefined) return undefined;
    if (box.model === 'SB_CARRY') {
      return { output, fanins: on('I0', 'I1', 'CI'), at: (minterm) => minterm === 3 || minterm > 4 };
    }
    const value = propertyValue(new Map(box.parameters).get('LUT_INIT') ?? '0');
    if (box.model !== 'SB_LUT4' || !('bits' in value)) return undefined;
    return { output, fanins: on('I0', 'I1', 'I2', 'I3'), at: (minterm) => value.bits.at(-1 - minterm) === '1' };
  }
}

class Comparison {
  private readonly proved: Side;
  private readonly written: Side;
  /** The sums and carries of the proved design, by their outputs. */
  private readonly boxGates: Map<number, Gate> = new Map();

  constructor(proved: Design, { design, origins }: Instances) {
    this.proved = new Side(proved, (node) => node);
    // Written logic outside a cell has no origin, and so equals no net.
    this.written = new Side(design, (node) => origins[node] ?? Number.NaN);
    for (const box of proved.boxes) {
      const gate = this.proved.gate(box);
      if (gate) this.boxGates.set(gate.output, gate);
    }
  }

  /** The first part that is wrong. Boxes keep their places, and the flip-flops come last. */
  fault(): string | undefined {
    const { inputs, outputs, registers, boxes } = this.proved.design;
    const written = this.written.design;
    const hasImplicitClock = registers.some(({ clock }) => clock === undefined);
    const cellCount = written.boxes.length - registers.length;
    if (
      written.inputs.length !== inputs.length + Number(hasImplicitClock) ||
      written.outputs.length !== outputs.length ||
      written.registers.length > 0 ||
      cellCount < boxes.length
    ) {
      return 'a number of ports or cells';
    }
    const differs =
      (side: 'driven' | 'read', ports: readonly Port[]) =>
      (port: Port, at: number): boolean =>
        port.name !== ports[at].name || this.proved[side](port.signal) !== this.written[side](ports[at].signal);
    const port = inputs.find(differs('driven', written.inputs)) ?? outputs.find(differs('read', written.outputs));
    if (port) return `a port ${port.name}`;
    const clock = hasImplicitClock ? this.written.driven(written.inputs[inputs.length].signal) : Number.NaN;
    if (clock < this.proved.network.nodeCount) return 'a clock';
    const wrong = written.boxes.find((box, at) =>
      at < cellCount ? !this.isCell(box, boxes[at]) : !this.isFlipFlop(box, registers[at - cellCount], clock),
    );
    return wrong && `an ${wrong.model} for ${wrong.pins.find(({ net }) => net)?.net ?? wrong.name ?? 'no net'}`;
  }

  private isCell(box: Box, former: Box | undefined): boolean {
    if (former && !this.proved.gate(former)) {
      const isAlike =
        box.model === former.model && JSON.stringify(box.parameters) === JSON.stringify(former.parameters);
      return isAlike && haveSameNets(this.written.pins(box), this.proved.pins(former));
    }
    const gate = this.written.gate(box);
    if (!gate) return false;
    const leaves = [...new Set(gate.fanins)].filter((net) => net !== ZERO && net !== ONE);
    const table = this.tableOf(gate, leaves, 0);
    // The proved side is always opened, so a cell that reads its own output proves nothing.
    return table !== undefined && table === this.tableOf(this.gateOf(gate.output), leaves, DEEPEST_MERGE);
  }

  private gateOf(net: number): Gate | undefined {
    const { network } = this.proved;
    if (!(net >= network.inputCount && net < network.nodeCount)) return this.boxGates.get(net);
    const table = network.table(net);
    return { fanins: network.fanins(net), at: (minterm) => table.get(minterm) };
  }

  /** The 16 values of `gate` over at most four `leaves`, if it reaches them through at most `depth` further gates. */
  private tableOf(gate: Gate | undefined, leaves: readonly number[], depth: number): number | undefined {
    if (!gate || depth < 0) return undefined;
    const columns: number[] = [];
    for (const net of gate.fanins) {
      const known = [0, 0xffff, 0xaaaa, 0xcccc, 0xf0f0, 0xff00][[ZERO, ONE, ...leaves].indexOf(net)];
      const column = known ?? this.tableOf(this.gateOf(net), leaves, depth - 1);
      if (column === undefined) return undefined;
      columns.push(column);
    }
    let table = 0;
    for (let row = 0; row < 16; row++) {
      const minterm = columns.reduce((sum, column, at) => sum | (((column >> row) & 1) << at), 0);
      if (gate.at(minterm)) table |= 1 << row;
    }
    return table;
  }

  /** Every `SB_DFF` starts at 0, has active-high controls, and obeys a synchronous one only while it is enabled. */
  private isFlipFlop(box: Box, register: Register, implicitClock: number): boolean {
    const [model, falling, enabled, synchronous, force] = /^SB_DFF(N?)(E?)(?:(S?)([RS]))?$/.exec(box.model) ?? [];
    const { output, data, clock, trigger, enable, set, reset, initial } = register;
    if (!model || trigger !== (falling ? 'falling' : 'rising') || initial === 1) return false;
    const expected = new Map([
      ['Q', output],
      ['D', this.proved.read(data)],
      ['C', clock === undefined ? implicitClock : this.proved.read(clock)],
    ]);
    for (const [pin, control] of Object.entries({ E: enable, S: set, R: reset })) {
      if (control?.activeLow || Boolean(control) !== (pin === enabled || pin === force)) return false;
      if (control) expected.set(pin, this.proved.read(control.signal));
    }
    const timings = synchronous ? ['enabled', ...(enabled ? [] : ['synchronous'])] : ['asynchronous'];
    const control = set ?? reset;
    return (!control || timings.includes(control.timing)) && haveSameNets(this.written.pins(box), expected);
  }
}

function haveSameNets(a: ReadonlyMap<string, number>, b: ReadonlyMap<string, number>): boolean {
  return a.size === b.size && [...a].every(([pin, net]) => b.get(pin) === net);
}
