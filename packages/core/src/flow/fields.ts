import type { Boundary, Box, Control, Port, Register, SetReset } from '@riffler/netlist';

// A plugin in JavaScript can leave out any field, and the proof and a writer need not take the gap to mean the same.

/** The first field of a port, a register or a box that is missing or has a value that it cannot have. */
export function fieldFault(design: Boundary, before?: Boundary): string | undefined {
  const checks = { inputs: portField, outputs: portField, registers: registerField, boxes: boxField };
  const nouns = { inputs: 'input port', outputs: 'output port', registers: 'register', boxes: 'box' };
  for (const part of ['inputs', 'outputs', 'registers', 'boxes'] as const) {
    if (!Array.isArray(design[part])) return `returned a design without a list of ${part}`;
    if (design[part] === before?.[part]) continue;
    const [items, check] = [design[part], checks[part]];
    for (let index = 0; index < items.length; index++) {
      const item = items[index];
      const field = item ? check(item as Port & Register & Box) : 'name';
      if (field) return `gave the ${nouns[part]} ${item?.name ?? `number ${index}`} no valid "${field}"`;
    }
  }
  return undefined;
}

const TRIGGERS: readonly unknown[] = ['rising', 'falling', 'high', 'low', 'asynchronous'];
const TIMINGS: readonly unknown[] = ['asynchronous', 'synchronous', 'enabled'];
const STARTS: readonly unknown[] = [0, 1, 'any', 'unknown'];
const DIRECTIONS: readonly unknown[] = ['input', 'output', 'inout'];

function isText(value: unknown): boolean {
  return typeof value === 'string';
}

function isFlag(value: unknown): boolean {
  return value === undefined || typeof value === 'boolean';
}

function portField({ name, signal, bus, bidirectional }: Port): string | undefined {
  if (!isText(name)) return 'name';
  if (!Number.isInteger(signal)) return 'signal';
  if (bus !== undefined && !(isText(bus?.name) && Number.isInteger(bus.index))) return 'bus';
  return isFlag(bidirectional) ? undefined : 'bidirectional';
}

function registerField({
  name,
  output,
  data,
  clock,
  trigger,
  initial,
  keep,
  enable,
  set,
  reset,
}: Register): string | undefined {
  if (!isText(name)) return 'name';
  if (!Number.isInteger(output)) return 'output';
  if (!Number.isInteger(data)) return 'data';
  if (clock !== undefined && !Number.isInteger(clock)) return 'clock';
  if (!TRIGGERS.includes(trigger)) return 'trigger';
  if (!STARTS.includes(initial)) return 'initial';
  if (!isFlag(keep)) return 'keep';
  return controlField('enable', enable) ?? controlField('set', set) ?? controlField('reset', reset);
}

function controlField(pin: string, control: (Control & Partial<SetReset>) | undefined): string | undefined {
  if (!control) return undefined;
  if (!Number.isInteger(control.signal)) return `${pin}.signal`;
  if (typeof control.activeLow !== 'boolean') return `${pin}.activeLow`;
  return pin === 'enable' || TIMINGS.includes(control.timing) ? undefined : `${pin}.timing`;
}

function boxField({ name, model, pins, parameters = [], attributes = [] }: Box): string | undefined {
  const arePairs = (list: unknown): boolean =>
    Array.isArray(list) && list.every((pair) => Array.isArray(pair) && isText(pair[0]) && isText(pair[1]));
  if (name !== undefined && !isText(name)) return 'name';
  if (!isText(model)) return 'model';
  if (!arePairs(parameters)) return 'parameters';
  if (!arePairs(attributes)) return 'attributes';
  if (!Array.isArray(pins)) return 'pins';
  for (const [at, pin] of pins.entries()) {
    if (!isText(pin?.name)) return `pins[${at}].name`;
    if (!DIRECTIONS.includes(pin.direction)) return `pins[${at}].direction`;
    if (!Number.isInteger(pin.signal)) return `pins[${at}].signal`;
    if (pin.net !== undefined && !isText(pin.net)) return `pins[${at}].net`;
  }
  return undefined;
}
