import { DesignError, type Location, type Pin, type Properties } from '@riffler/netlist';
import { type Json, JsonObject } from './json.ts';
import { quoteText } from './properties.ts';

/** A net's number, or a constant. */
export type Bit = number | '0' | '1' | 'x' | 'z';

/** What has a line in the JSON, and perhaps a `src` attribute. */
export interface Item {
  readonly name: string;
  readonly line: number;
  readonly attributes: Properties;
}

export interface Wire extends Item {
  /** From the least significant. */
  readonly bits: readonly Bit[];
  readonly offset: number;
  /** Whether the least significant bit has the highest index. */
  readonly upto: boolean;
  readonly signed: boolean;
  /** Whether Yosys made the name up. */
  readonly hidden: boolean;
}

export interface Cell extends Item {
  readonly type: string;
  readonly hidden: boolean;
  readonly parameters: Properties;
  readonly directions: ReadonlyMap<string, Pin['direction']>;
  readonly connections: ReadonlyMap<string, readonly Bit[]>;
}

export interface Module extends Item {
  readonly ports: readonly (Wire & { readonly direction: Pin['direction'] })[];
  readonly cells: readonly Cell[];
  readonly wires: readonly Wire[];
}

export function property(properties: Properties, name: string): string | undefined {
  return properties.find(([key]) => key === name)?.[1];
}

export function hasFlag({ attributes }: Item, name: string): boolean {
  return /[^0]/.test(property(attributes, name) ?? '');
}

/** Whether the item has `keep`, in any of the vendors' spellings. */
export function asksToStay({ attributes }: Item): boolean {
  return attributes.some(([name, value]) => KEEP.test(name) && !/^0*$|^"(0|false|no|off)"$/i.test(value));
}

const KEEP = /^(keep|syn_keep|syn_preserve|preserve|async_reg|dont_touch)$/i;

/** The index of the bit at `position`, unless the wire is a scalar. */
export function indexOfBit({ bits, offset, upto }: Wire, position: number): number | undefined {
  if (bits.length === 1 && offset === 0) return undefined;
  return offset + (upto ? bits.length - 1 - position : position);
}

export function nameOfBit(wire: Wire, position: number): string {
  const index = indexOfBit(wire, position);
  return index === undefined ? wire.name : `${wire.name}[${index}]`;
}

/** Checks the shape of a Yosys JSON netlist, and gives its modules by name. */
export function modulesOf(root: Json, locate: (line: number) => Location): Map<string, Module> {
  const fault = (message: string, { line }: JsonObject): DesignError => new DesignError(message, locate(line));
  const section = (parent: JsonObject, key: string): JsonObject => {
    const value = parent.get(key) ?? new JsonObject();
    if (value instanceof JsonObject) return value;
    throw fault(`"${key}" must be an object`, parent);
  };
  const each = <Value>(parent: JsonObject, key: string, read: (name: string, body: JsonObject) => Value): Value[] => {
    const members = section(parent, key);
    return [...members.keys()].map((name) => read(name, section(members, name)));
  };
  const bitsAt = (parent: JsonObject, key: string): Bit[] => {
    const value = parent.get(key);
    if (Array.isArray(value) && value.every(isBit)) return value;
    throw fault(`"${key}" must be a list of net numbers, "0", "1", "x" and "z"`, parent);
  };
  const directionAt = (parent: JsonObject, key: string): Pin['direction'] => {
    const value = parent.get(key);
    if (value === 'input' || value === 'output' || value === 'inout') return value;
    throw fault(`"${key}" must be "input", "output" or "inout"`, parent);
  };
  const table = <Value>(
    body: JsonObject,
    key: string,
    read: (from: JsonObject, name: string) => Value,
  ): Map<string, Value> => {
    const members = section(body, key);
    const values = new Map<string, Value>();
    for (const name of members.keys()) values.set(name, read(members, name));
    return values;
  };
  const spellingAt = (parent: JsonObject, key: string): string => {
    const value = parent.get(key);
    if (typeof value === 'number') return (value >>> 0).toString(2).padStart(32, '0');
    if (typeof value !== 'string') throw fault(`"${key}" must be a string or a number`, parent);
    // Yosys adds a blank to text that would look like bits.
    return /^[01xz]+$/.test(value) ? value : quoteText(/^[01xz]* +$/.test(value) ? value.slice(0, -1) : value);
  };
  const properties = (body: JsonObject, key: string): Properties => {
    const members = section(body, key);
    const list: [string, string][] = [];
    for (const name of members.keys()) list.push([name, spellingAt(members, name)]);
    return list;
  };
  const item = (name: string, body: JsonObject): Item & { hidden: boolean } => ({
    name,
    line: body.line,
    attributes: properties(body, 'attributes'),
    hidden: Boolean(body.get('hide_name')),
  });
  const wire = (name: string, body: JsonObject): Wire => ({
    ...item(name, body),
    bits: bitsAt(body, 'bits'),
    offset: Number(body.get('offset')) | 0,
    upto: Boolean(body.get('upto')),
    signed: Boolean(body.get('signed')),
  });
  const cell = (name: string, body: JsonObject): Cell => {
    const type = body.get('type');
    if (typeof type !== 'string') throw fault(`cell ${name} has no "type"`, body);
    // Spreading an object is slow, and cells are many.
    const { line, attributes, hidden } = item(name, body);
    return {
      name,
      line,
      attributes,
      hidden,
      type,
      parameters: properties(body, 'parameters'),
      directions: table(body, 'port_directions', directionAt),
      connections: table(body, 'connections', bitsAt),
    };
  };

  if (!(root instanceof JsonObject && root.has('modules'))) {
    throw new DesignError('it has no "modules", so it is not a netlist from Yosys\'s write_json', locate(1));
  }
  const modules = each(root, 'modules', (name, body) => ({
    ...item(name, body),
    ports: each(body, 'ports', (port, at) => ({ ...wire(port, at), direction: directionAt(at, 'direction') })),
    cells: each(body, 'cells', cell),
    wires: each(body, 'netnames', wire),
  }));
  return new Map(modules.map((module) => [module.name, module]));
}

function isBit(value: Json): value is Bit {
  return typeof value === 'string' ? /^[01xz]$/.test(value) : Number.isInteger(value);
}
