// The parts of RTLIL, Yosys's own text format, that describe a flat module whose processes are down to their triggers.
import type { Pin } from 'riffler/netlist';

/** A bit of a wire, numbered across the module, or a constant. */
export type Bit = number | '0' | '1' | 'x' | 'z';

/** Values are as Yosys spelt them. Names of attributes, parameters and ports have no backslash. */
export interface Item {
  /** Starts with `\` if the user chose it, and with `$` if Yosys did. */
  readonly name: string;
  readonly line: number;
  readonly attributes: ReadonlyMap<string, string>;
}

export interface Wire extends Item {
  /** The number of its least significant bit. */
  readonly first: number;
  readonly width: number;
  readonly offset: number;
  readonly upto: boolean;
  /** For a port of the top module. */
  readonly direction: Pin['direction'] | undefined;
  /** Whether it is, or was before flattening, a port of some module. */
  readonly isPort: boolean;
}

/** One use of some bits, from the least significant. */
export interface Signal {
  readonly bits: Bit[];
  readonly direction: Pin['direction'];
}

export interface Parameter {
  readonly value: string;
  readonly flag: 'signed' | 'real' | undefined;
  readonly line: number;
}

export interface Cell extends Item {
  readonly type: string;
  /** Whether it is an instance of a module, and not one of Yosys's operators. */
  readonly isBox: boolean;
  readonly parameters: Map<string, Parameter>;
  readonly ports: Map<string, Signal>;
}

export interface Assignment {
  readonly target: Signal;
  readonly source: Signal;
}

/** What a process stores at a clock edge, or while an asynchronous control is active. */
export interface Trigger {
  readonly kind: string;
  readonly signal: Signal;
  readonly line: number;
  readonly updates: Assignment[];
}

/** Its asynchronous triggers come in the order of their priority. */
export interface Process extends Item {
  readonly triggers: Trigger[];
}

/** The bits of a constant such as `4'01xz` or `12`, from the least significant. */
export function constantBits(text: string): Bit[] {
  const match = /^(\d+)'s?(.*)$/.exec(text);
  if (!match) return [...(Number(text) >>> 0).toString(2).padStart(32, '0')].reverse() as Bit[];
  const digits = match[2].replace(/[^01z]/g, 'x');
  const width = Number(match[1]);
  return [...digits.padStart(width, 'x')].reverse().slice(0, width) as Bit[];
}

/** Whether an attribute is there, and says neither 0 nor no. */
export function isSet({ attributes }: Item, name: string): boolean {
  return !/^(\d+'s?)?0+$|^"(0|false|no|off)"$/i.test(attributes.get(name) ?? '0');
}

/** The name as the user would write it, with the instances above it. */
export function plainName({ name }: Item): string {
  return name.replace(/^\\/, '');
}
