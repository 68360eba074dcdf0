import { propertyValue } from 'riffler/formats';
import { provePairs } from 'riffler/logic';
import type { Box, Design, Pin, Register } from 'riffler/netlist';
import { compareDesigns } from '../compare.ts';
import { boxName, byName, type Correspondence } from '../correspondence.ts';
import { different, type Finding, isProof, PROVED, type Settings } from '../finding.ts';
import { havePinsAlike } from '../miter.ts';
import { registerFault } from '../registers.ts';
import { compareByInduction } from './compare-files.ts';
import { miterOfDifferences } from './structure.ts';
import { withEnablesAsPorts } from './tri-states.ts';

/**
 * Proves what was read back from a file equal to the design that was written. A writer keeps registers and boxes in
 * order, and may change any name, so only ports are paired by name, and those that were renamed by their order.
 */
export function compareWritten(due: Design, found: Design, settings: Settings): Finding {
  const first = withEnablesAsPorts(due);
  const read = withEnablesAsPorts(found);
  const ports = byName({ ...first, boxes: [], registers: [] }, { ...read, boxes: [], registers: [] }, () => undefined);
  if (typeof ports === 'string')
    return different(ports.replace('the first', 'the result').replace('the second', 'the file'));
  for (const part of ['registers', 'boxes'] as const) {
    if (first[part].length === read[part].length) continue;
    return different(`the result has ${first[part].length} ${part} and the file ${read[part].length}`);
  }
  const boxes: Box[] = [];
  for (const [index, box] of first.boxes.entries()) {
    const pins = pinsLike(box, read.boxes[index]);
    if (typeof pins === 'string') return different(`the box ${boxName(box)} ${pins}`);
    boxes.push({ ...box, pins });
  }
  const second = { ...read, boxes };
  const registers = [...first.registers.keys()];
  const inverted = new Set(registers.filter((index) => looksInverted(first.registers[index], second.registers[index])));
  const match = { ...ports, boxes: [...boxes.keys()], registers, inverted };
  if (matchesByStructure(first, second, match, settings)) return PROVED;
  const direct = compareDesigns(first, second, match, settings);
  if (direct.evidence === undefined || registers.length === 0) return direct;
  return isProof(compareByInduction(first, second, match, settings)) ? PROVED : direct;
}

function matchesByStructure(
  first: Design,
  second: Design,
  match: Correspondence & { readonly registers: readonly number[] },
  { conflicts }: Settings,
): boolean {
  const [a, b] = [first.logic, second.logic];
  if (a.kind !== 'network' || b.kind !== 'network') return false;
  if (first.registers.some((each, index) => registerFault(each, second.registers[index], match.inverted.has(index))))
    return false;
  const { difference, undecided } = provePairs(
    miterOfDifferences({ ...first, logic: a }, { ...second, logic: b }, match),
    conflicts,
  );
  return !difference && undecided.length === 0;
}

/** A format without some start value or control has the register store its complement. */
function looksInverted(a: Register, b: Register): boolean {
  if (typeof a.initial === 'number') return b.initial === 1 - a.initial;
  const forced = ({ set, reset }: Register): number =>
    Number(set?.timing === 'asynchronous') - Number(reset?.timing === 'asynchronous');
  return forced(a) * forced(b) < 0;
}

/** Whether a writer may have made `name` of `original`. Only a name with odd characters gets a number behind it. */
function isSpelling(name: string, original: string): boolean {
  if (name === original || stem(name) === stem(original)) return true;
  return /\W/.test(original) && stem(name.replace(/_\d+$/, '')) === stem(original);
}

/** What is left of a name in any format. */
function stem(name: string): string {
  return name.replace(/[^A-Za-z0-9]/g, '').toUpperCase();
}

/** The pins of `box` with the signals that `found` has on them, or how the two differ. */
function pinsLike(box: Box, found: Box): readonly Pin[] | string {
  if (!isSpelling(found.model, box.model)) return `has become a ${found.model}`;
  const values = ({ parameters = [] }: Box): string[] =>
    parameters.map(([name, spelling]) => {
      const value = propertyValue(spelling);
      return `${stem(name)}=${'bits' in value ? value.bits : JSON.stringify(value.text)}`;
    });
  const isVerbatim = JSON.stringify(box.parameters ?? []) === JSON.stringify(found.parameters ?? []);
  if (!isVerbatim && values(box).sort().join() !== values(found).sort().join()) return 'has other parameters';
  if (havePinsAlike(box, found)) return found.pins;
  const spare = new Map(found.pins.map((pin) => [pin.name, pin]));
  const take = (pin: Pin | undefined): Pin | undefined => (pin && spare.delete(pin.name) ? pin : undefined);
  const namesakes = box.pins.map(({ name }) => take(spare.get(name)));
  const pins: Pin[] = [];
  for (const [at, pin] of box.pins.entries()) {
    const isLike = ({ name }: Pin): boolean => isSpelling(name, pin.name) || `${name}[0]` === pin.name;
    const partner = namesakes[at] ?? take([...spare.values()].find(isLike));
    if (!partner || (partner.direction === 'output') !== (pin.direction === 'output'))
      return `has lost its pin ${pin.name}`;
    pins.push({ ...pin, signal: partner.signal });
  }
  const extra = [...spare.values()].find(({ direction }) => direction === 'input');
  return extra ? `has gained the pin ${extra.name}` : pins;
}
