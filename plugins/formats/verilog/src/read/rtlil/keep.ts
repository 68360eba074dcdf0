import type { Places } from '../places.ts';
import type { Editor } from './editor.ts';
import { bitsOf, type Driver, type Nets } from './nets.ts';
import { attributesIn } from './parse.ts';
import { type Bit, type Cell, type Item, isSet, plainName } from './statements.ts';

/** How the vendors' tools spell `keep`. */
const KEEP = [
  'keep_hierarchy',
  'keep',
  'syn_keep',
  'syn_preserve',
  'syn_noprune',
  'preserve',
  'noprune',
  'async_reg',
  'dont_touch',
];
export const KEEP_ATTRIBUTES: readonly string[] = [...KEEP, ...KEEP.map((name) => name.toUpperCase())];

function marksOf(item: Item): string[] {
  return [...item.attributes.keys()].filter((name) => KEEP.includes(name.toLowerCase()));
}

function keepOf(item: Item): string | undefined {
  return marksOf(item).find((name) => isSet(item, name));
}

/** A kept box stays. A kept memory, operator or gate gets a warning. */
export function keepCells(module: Editor, places: Places): void {
  for (const cell of module.cells.filter(keepOf)) {
    if (cell.isBox) module.setAttribute(cell, 'keep', '1');
    else if (isOperator(cell)) places.warn(`${keepOf(cell)} is ignored on an operator; ${ADVICE}`, cell);
  }
  for (const memory of module.memories.filter(keepOf))
    places.warn(`${keepOf(memory)} is ignored on memory ${plainName(memory)}; instantiate a RAM to keep one`, memory);
  // Yosys drops the attributes of a gate as it parses.
  const gate = `\\(\\*[^*]*?\\b(${KEEP.join('|')})\\b(?!\\s*=\\s*0)[^*]*\\*\\)\\s*(n?and|n?or|xn?or|buf|not)\\b`;
  places.warnAtEach(
    new RegExp(gate, 'gi'),
    module.wires,
    ([, mark, type]) => `${mark} is ignored on a ${type} gate; ${ADVICE}`,
  );
}

function isOperator({ type }: Cell): boolean {
  return !/^\$(mem|dlatch)/.test(type);
}

/** Yosys replaces a register that never changes by its value, kept or not. `json` is its result. */
export function warnOfConstants(json: string, module: Editor, nets: Nets, places: Places): void {
  const isStored = (bit: Bit): boolean => nets.driversOf(bit).some((it) => it.kind === 'process' && !isLogic(it));
  const registers = module.wires.filter((wire) => keepOf(wire) && bitsOf(wire).some(isStored));
  if (registers.length === 0) return;
  const { netnames } = JSON.parse(json).modules[plainName(module.header)];
  for (const wire of registers) {
    const bits: readonly Bit[] = netnames[plainName(wire)]?.bits ?? [];
    if (bitsOf(wire).some((bit, position) => isStored(bit) && typeof bits[position] === 'string'))
      places.warn(`${keepOf(wire)} is ignored on the bits of ${plainName(wire)} that never change; ${ADVICE}`, wire);
  }
}

/** A kept register stays, and so does a net that meets a port, a clock pin or a box. Other kept wires get a warning. */
export function keepWires(module: Editor, nets: Nets, places: Places): void {
  const kept = module.wires.filter((wire) => wire.name.startsWith('\\') && keepOf(wire));
  if (kept.length === 0) return;
  const origin = (bit: Bit): Bit => {
    const chain = new Set([bit]);
    for (const link of chain) {
      const [driver] = nets.driversOf(link);
      if (driver?.kind !== 'assignment') return typeof link === 'number' ? nets.of(link) : link;
      chain.add(driver.source);
    }
    return bit;
  };
  const ends = [
    ...module.processes.flatMap(({ triggers }) => triggers.flatMap(({ signal }) => signal.bits)),
    ...module.cells.flatMap(({ isBox, ports }) => (isBox ? [...ports.values()].flatMap(({ bits }) => bits) : [])),
    ...module.wires.flatMap((wire) => (wire.direction ? bitsOf(wire) : [])),
  ];
  const lasting = new Set(ends.map(origin));
  const dissolves = (bit: Bit): boolean => !lasting.has(bit) && nets.driversOf(bit).some(isLogic);
  for (const wire of kept) {
    if (!bitsOf(wire).map(origin).some(dissolves)) module.setAttribute(wire, 'keep', '1');
    else {
      const name = plainName(wire).replace(/^.*\./, '');
      places.warn(`${keepOf(wire)} is ignored on wire ${name}, whose logic is merged with the rest; ${ADVICE}`, wire);
    }
  }
}

function isLogic(driver: Driver): boolean {
  if (driver.kind === 'process') return driver.process.triggers.some(({ kind }) => kind === 'always');
  return driver.kind === 'cell' && driver.cell.type !== '$dlatch';
}

const ADVICE = 'to keep a gate, instantiate a primitive or a black box';

/** `dump` has the instances that were marked to be kept, as they were before flattening. */
export function warnOfFlattening(dump: string, module: Editor, places: Places): void {
  const boxTypes = new Set(module.cells.flatMap(({ isBox, type }) => (isBox ? type : [])));
  const marksOfModules = new Map(
    Array.from(dump.matchAll(/((?:^attribute .*\r?\n)*)^module (\S+)/gm), ([, before, name]) => [
      name,
      keepOf({ name, line: 0, attributes: attributesIn(before.split(/\r?\n/)) }),
    ]),
  );
  for (const [, before, type, name] of dump.matchAll(/((?:^ *attribute .*\r?\n)*) *cell (\S+) (\S+)/gm)) {
    if (boxTypes.has(type) || /^\$(?!paramod)/.test(type)) continue;
    const instance = { name, line: 0, attributes: attributesIn(before.split(/\r?\n/)) };
    const attribute = marksOf(instance).length > 0 ? keepOf(instance) : marksOfModules.get(type);
    if (attribute)
      places.warn(
        `${attribute} is ignored on instance ${plainName(instance)}, which is flattened; ${ADVICE}`,
        instance,
      );
  }
}
