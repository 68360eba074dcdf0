import type { Places } from '../places.ts';
import type { Editor } from './editor.ts';
import { bitsOf, type Driver, type Nets } from './nets.ts';
import { attributesIn } from './parse.ts';
import { type Bit, type Item, isSet, plainName } from './statements.ts';

/** How the vendors' tools spell `keep`. */
const KEEP = /^(keep|syn_keep|syn_preserve|preserve|async_reg|dont_touch)$/i;

function keepOf(item: Item): string | undefined {
  return [...item.attributes.keys()].find((name) => KEEP.test(name) && isSet(item, name));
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
  for (const [, before, type, name] of dump.matchAll(/((?:^ *attribute .*\r?\n)*) *cell (\S+) (\S+)/gm)) {
    if (boxTypes.has(type) || /^\$(?!paramod)/.test(type)) continue;
    const instance = { name, line: 0, attributes: attributesIn(before.split(/\r?\n/)) };
    const own = ['keep_hierarchy', 'keep'].filter((it) => instance.attributes.has(it));
    const attribute = own.length === 0 ? 'keep_hierarchy' : own.find((it) => isSet(instance, it));
    if (attribute)
      places.warn(
        `${attribute} is ignored on instance ${plainName(instance)}, which is flattened; ${ADVICE}`,
        instance,
      );
  }
}
