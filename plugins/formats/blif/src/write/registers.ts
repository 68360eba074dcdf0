import type { Context, RegisterRules } from 'riffler/core';
import { type ByteWriter, cellOfRegister, type NetNames } from 'riffler/formats';
import {
  type Design,
  DesignError,
  fanoutCounts,
  mapSignals,
  type Network,
  type Register,
  toNetwork,
  withLogic,
} from 'riffler/netlist';
import { legalizeRegisters } from 'riffler/sequential';
import { INITIAL_VALUES, LATCH_TYPES } from '../latches.ts';
import { GateWriter } from './gates.ts';

/** Nothing here makes a register store its complement, so the old nodes keep their numbers, and with them their names. */
function rulesFor({ registers }: Design): RegisterRules {
  // Gates can stand in for the asynchronous controls of a latch, but not for those of a flip-flop.
  const needsCells = registers.some(
    ({ trigger, set, reset }) =>
      trigger !== 'high' && trigger !== 'low' && [set?.timing, reset?.timing].includes('asynchronous'),
  );
  const asynchronous = needsCells ? (['set', 'reset', 'both'] as const) : [];
  return { latches: true, enable: false, asynchronous, synchronous: false, initial: 'either', activeLow: true };
}

function hasControls({ enable, set, reset }: Register): boolean {
  return Boolean(enable || set || reset);
}

/** Writes the registers and, after the design's own gates, those that stand in for the registers' controls. */
export class RegisterWriter {
  private readonly names: NetNames;
  /** The design's network, with the further gates at its end. */
  private readonly network: Network;
  /** Their signals are nodes of `network`. */
  private readonly registers: readonly Register[];
  /** From the net that drives it to the net that it drives, the buffers around names that a `.latch` cannot have. */
  private readonly buffers: [from: string, to: string][] = [];

  constructor(design: Design, names: NetNames, asCells: boolean, context: Context) {
    const stays = (register: Register): boolean => !hasControls(register) || (asCells && !!cellOfRegister(register));
    const own = withLogic(design, names.network);
    const legal = design.registers.every(stays) ? own : legalizeRegisters(own, rulesFor(own), 'BLIF');
    const before = onNodes(own);
    const after = legal === own ? before : onNodes(legal);
    this.names = names;
    this.network = toNetwork(legal.logic);
    this.registers = before.map((register, index) => (stays(register) ? register : after[index]));
    const cell = asCells ? undefined : this.registers.find(hasControls);
    if (cell) {
      const message = `a .latch has no asynchronous set or reset, so registers such as ${cell.name} are written as Yosys cells`;
      context.warn(message, cell.location);
    }
  }

  /** No net on a `.latch` line is called one of `keywords`, and no clock NIL, which there means no clock. */
  writeRegisters(writer: ByteWriter, keywords?: ReadonlySet<string>): void {
    const { names } = this;
    const standIns = new Map<string, string>();
    const driven = new Set(keywords ? this.registers.map(({ output }) => output) : []);
    const netOf = (node: number, isClock: boolean = false): string => {
      const name = names.of(node);
      if (!(keywords?.has(name) || (isClock && name === 'NIL'))) return name;
      const standIn = standIns.get(name) ?? names.namespace.fresh(`${name}_${isClock ? 'clock' : 'net'}`);
      if (!standIns.has(name)) this.buffers.push(driven.has(node) ? [standIn, name] : [name, standIn]);
      standIns.set(name, standIn);
      return standIn;
    };
    for (const register of this.registers) {
      const { data, output, clock, trigger, initial } = register;
      if (hasControls(register)) {
        this.writeCell(writer, register);
        continue;
      }
      const control = clock === undefined ? 'NIL' : netOf(clock, true);
      const clocking = clock === undefined && trigger === 'rising' ? '' : ` ${LATCH_TYPES[trigger]} ${control}`;
      writer.line(`.latch ${netOf(data)} ${netOf(output)}${clocking} ${INITIAL_VALUES.indexOf(initial)}`);
    }
  }

  writeGates(writer: ByteWriter): void {
    const { network, names } = this;
    for (const [from, to] of this.buffers) writer.line(`.names ${from} ${to}\n1 1`);
    if (network === names.network) return;
    // Registers that stay cells leave some of the further gates unread.
    network.outputs = [];
    const boundary = { inputs: [], outputs: [], boxes: [], registers: this.registers };
    mapSignals(boundary, keep, (node) => network.outputs.push(node));
    const readers = fanoutCounts(network);
    const gates = new GateWriter(writer, network, names);
    for (let node = names.network.nodeCount; node < network.nodeCount; node++) if (readers[node] > 0) gates.write(node);
  }

  private writeCell(writer: ByteWriter, register: Register): void {
    const cell = cellOfRegister(register);
    if (!cell) {
      throw new DesignError(
        `neither a .latch nor a Yosys cell can hold register ${register.name}; give it a clock`,
        register.location,
      );
    }
    const pins = [...cell.inputs, ['Q', register.output] as const].map(
      ([pin, node]) => `${pin}=${this.names.of(node)}`,
    );
    writer.line(`.subckt ${cell.type} ${pins.join(' ')}`);
    if (typeof register.initial === 'number') writer.line(`.attr init ${register.initial}`);
  }
}

function keep(signal: number): number {
  return signal;
}

function onNodes(design: Design): Register[] {
  return mapSignals({ ...design, inputs: [], outputs: [], boxes: [] }, keep, (signal) => design.logic.outputs[signal])
    .registers;
}
