import type { Aig } from './aig.ts';
import type { Location } from './errors.ts';
import type { Logic } from './logic.ts';

/**
 * Ports, registers and black boxes, and the combinational logic between them.
 *
 * They meet the logic through signals. What drives the logic (an input port, a register's output, a box's output pin)
 * has the number of a logic input. What reads it has the number of a logic output. A pass over the logic therefore
 * keeps the inputs and outputs in their order and need know nothing else.
 */
export interface Design extends Boundary {
  readonly name: string;
  readonly logic: Logic;
  /** The declared types of the boxes. */
  readonly models: readonly BoxModel[];
  /** Read and written through an `Annotation`. */
  readonly annotations: ReadonlyMap<string, { readonly value: unknown; readonly logic: Logic | undefined }>;
}

/** Everything around the logic. */
export interface Boundary {
  readonly inputs: readonly Port[];
  readonly outputs: readonly Port[];
  readonly registers: readonly Register[];
  readonly boxes: readonly Box[];
}

/** Parameters or attributes, in the order of the source. A value keeps the spelling that its format gave it. */
export type Properties = readonly (readonly [name: string, value: string])[];

/** One bit of a port. A bidirectional bit is both an input and an output, with one name and `bidirectional` set. */
export interface Port {
  readonly name: string;
  readonly signal: number;
  /** The vector that the bit belongs to. */
  readonly bus?: { readonly name: string; readonly index: number };
  readonly bidirectional?: boolean;
}

/** A control pin of a register. */
export interface Control {
  readonly signal: number;
  readonly activeLow: boolean;
}

/** A set or a reset. One that is `enabled` acts at the clock edge only while the register's enable is active. */
export interface SetReset extends Control {
  readonly timing: 'asynchronous' | 'synchronous' | 'enabled';
}

/** A flip-flop, or with a level as its trigger a latch. Reset wins over set. */
export interface Register {
  /** The net that it drives. */
  readonly name: string;
  readonly output: number;
  readonly data: number;
  /** Absent for the one implicit clock of formats such as AIGER. */
  readonly clock?: number;
  readonly trigger: 'rising' | 'falling' | 'high' | 'low' | 'asynchronous';
  readonly enable?: Control;
  readonly set?: SetReset;
  readonly reset?: SetReset;
  /** `any` leaves the choice to the tools; `unknown` is a value that the design must not rely on. */
  readonly initial: 0 | 1 | 'any' | 'unknown';
  /** The source asks for it to stay, so no pass merges or removes it. */
  readonly keep?: boolean;
  readonly location?: Location;
}

/** One bit of a box's port. An `inout` pin counts as a reader of its signal. */
export interface Pin {
  readonly name: string;
  readonly direction: 'input' | 'output' | 'inout';
  readonly signal: number;
  /** The net that an output pin drives. */
  readonly net?: string;
}

/** What the spelling of a parameter's value does not tell. */
export type ParameterType = 'signed' | 'unsigned' | 'real' | 'text';

/** An instance that riffler keeps as it is. */
export interface Box {
  readonly name?: string;
  readonly model: string;
  readonly pins: readonly Pin[];
  readonly parameters?: Properties;
  /** Where the source states them. Otherwise 32 bits are a signed integer, and other widths are unsigned. */
  readonly parameterTypes?: readonly (readonly [name: string, type: ParameterType])[];
  readonly attributes?: Properties;
  /** Ports that have no pins, because they are empty or all `x` and `z`. Each has its bits, the most significant first. */
  readonly openPorts?: readonly {
    readonly name: string;
    readonly direction: Pin['direction'];
    readonly bits: string;
  }[];
  readonly location?: Location;
}

/** The declaration that boxes of one kind share. */
export interface BoxModel {
  readonly name: string;
  readonly inputs: readonly string[];
  readonly outputs: readonly string[];
  /** The ports that are not declared as `[n:0]`, with the indices of their most and least significant bits. */
  readonly ranges?: readonly { readonly port: string; readonly left: number; readonly right: number }[];
  /** Combinational paths through the box, in LUT levels, which need not be whole. Other paths end at its pins. */
  readonly delays?: readonly { readonly from: string; readonly to: string; readonly levels: number }[];
  /** What a white box computes, from `inputs` to `outputs`. A pass may look into such a box or drop it, but not change it. */
  readonly logic?: Aig;
}

/** The design around other logic with the same inputs and outputs. Annotations on the old logic are dropped. */
export function withLogic(design: Design, logic: Logic): Design {
  const kept = [...design.annotations].filter(([, entry]) => entry.logic === undefined || entry.logic === logic);
  return { ...design, logic, annotations: new Map(kept) };
}

/**
 * A copy of the boundary with every signal replaced: those that drive the logic through `driver`, those that read it
 * through `reader`. Each is also told a description of the signal's owner. Ports go first, then registers, then boxes.
 */
export function mapSignals(
  boundary: Boundary,
  driver: (signal: number, name: string, owner: Port | Register | Box) => number,
  reader: (signal: number, name: string, owner: Port | Register | Box) => number,
): { inputs: Port[]; outputs: Port[]; registers: Register[]; boxes: Box[] } {
  const mapRegister = (register: Register): Register => {
    const read = (signal: number, pin: string): number => reader(signal, `${register.name}.${pin}`, register);
    const { clock, enable, set, reset } = register;
    return {
      ...register,
      output: driver(register.output, register.name, register),
      data: read(register.data, 'data'),
      ...(clock !== undefined && { clock: read(clock, 'clock') }),
      ...(enable && { enable: { ...enable, signal: read(enable.signal, 'enable') } }),
      ...(set && { set: { ...set, signal: read(set.signal, 'set') } }),
      ...(reset && { reset: { ...reset, signal: read(reset.signal, 'reset') } }),
    };
  };
  const mapPin = (box: Box, pin: Pin): Pin => {
    const name = pin.net ?? `${box.name ?? box.model}.${pin.name}`;
    return { ...pin, signal: (pin.direction === 'output' ? driver : reader)(pin.signal, name, box) };
  };
  return {
    inputs: boundary.inputs.map((port) => ({ ...port, signal: driver(port.signal, port.name, port) })),
    outputs: boundary.outputs.map((port) => ({ ...port, signal: reader(port.signal, port.name, port) })),
    registers: boundary.registers.map(mapRegister),
    boxes: boundary.boxes.map((box) => ({ ...box, pins: box.pins.map((pin) => mapPin(box, pin)) })),
  };
}

/** What to call each input and output of the logic in a message: `carry`, `count[3].enable`, `ram0.we`. */
export function signalNames(design: Design): { inputs: string[]; outputs: string[] } {
  const inputs = new Array<string>(design.logic.inputCount).fill('');
  const outputs = new Array<string>(design.logic.outputs.length).fill('');
  const noteIn =
    (names: string[]) =>
    (signal: number, name: string): number => {
      names[signal] = name;
      return signal;
    };
  mapSignals(design, noteIn(inputs), noteIn(outputs));
  return { inputs, outputs };
}
