import { Annotation, type Box, type BoxModel, type Design, type Pin, type Port } from '@riffler/netlist';
import { appendTo } from '@riffler/solvers';

/** The ports as the source declared them. A design lists inputs and outputs apart, which loses their joint order. */
export const declaredPorts: Annotation<readonly { readonly name: string; readonly signed: boolean }[]> = new Annotation(
  'declaredPorts',
  'design',
);

/** A port of a module: a scalar or a vector. */
export interface ModulePort {
  readonly name: string;
  readonly direction: Pin['direction'];
  /** From the least significant bit. A bidirectional bit has both signals. */
  readonly bits: readonly PortBit[];
  /** For a vector: the indices of its most and least significant bits. */
  readonly range?: readonly [left: number, right: number];
  readonly signed: boolean;
}

interface PortBit {
  readonly name: string;
  readonly input?: number;
  readonly output?: number;
}

interface LooseBit extends PortBit {
  readonly direction: Pin['direction'];
  readonly bus: Port['bus'];
  readonly declared: boolean;
}

/** The vector and index that a name such as `data[3]` suggests. */
function busOfName(name: string): Port['bus'] {
  const match = /^(.+)\[(0|[1-9]\d{0,5})\]$/s.exec(name);
  return match ? { name: match[1], index: Number(match[2]) } : undefined;
}

function groupBy<Item>(items: readonly Item[], keyOf: (item: Item) => string): Map<string, Item[]> {
  const groups = new Map<string, Item[]>();
  for (const item of items) appendTo(groups, keyOf(item), item);
  return groups;
}

function looseBits({ inputs, outputs }: Design): LooseBit[] {
  const bit = ({ name, bus }: Port, direction: Pin['direction'], input?: number, output?: number): LooseBit => ({
    name,
    direction,
    input,
    output,
    bus: bus ?? busOfName(name),
    declared: bus !== undefined,
  });
  const twoWay = new Set(inputs.filter((port) => port.bidirectional).map(({ name }) => name));
  const isTwoWay = (port: Port): boolean => port.bidirectional === true && twoWay.has(port.name);
  const driven = new Map(outputs.filter(isTwoWay).map(({ name, signal }) => [name, signal]));
  return [
    ...inputs.map((port): LooseBit => {
      const output = driven.get(port.name);
      return bit(port, output === undefined ? 'input' : 'inout', port.signal, output);
    }),
    ...outputs.filter((port) => !isTwoWay(port)).map((port) => bit(port, 'output', undefined, port.signal)),
  ];
}

/** The bits as one vector, if they have one direction and leave no gap. */
function vectorOf(name: string, members: readonly LooseBit[]): Omit<ModulePort, 'signed'> | undefined {
  const indexOf = (bit: LooseBit): number => bit.bus?.index ?? Number.NaN;
  const [{ direction, declared }] = members;
  const rising = members.toSorted((a, b) => indexOf(a) - indexOf(b));
  if (!rising.every((bit, at) => bit.direction === direction && indexOf(bit) === indexOf(rising[0]) + at)) {
    return undefined;
  }
  // A reader lists declared bits from the least significant, so falling indices mean a range such as `[0:7]`.
  const bits = declared && members[0] !== rising[0] ? rising.toReversed() : rising;
  return { name, direction, bits, range: [indexOf(bits[bits.length - 1]), indexOf(bits[0])] };
}

/** The design's ports with their buses regrouped. Their names may clash, and need not be legal. */
export function modulePorts(design: Design): ModulePort[] {
  const bits = looseBits(design);
  const groups = groupBy(bits, (bit) => bit.bus?.name ?? bit.name);
  const vectors = new Map([...groups].map(([name, members]) => [members[0], vectorOf(name, members)]));
  const ports = bits.flatMap((bit) => {
    const [first] = groups.get(bit.bus?.name ?? bit.name) ?? [];
    const vector = vectors.get(first);
    if (vector) return bit === first ? [vector] : [];
    return [{ name: bit.name, direction: bit.direction, bits: [bit] }];
  });
  const declared = new Map(
    declaredPorts.get(design)?.map(({ name, signed }, position) => [name, { signed, position }]),
  );
  const positionOf = ({ name }: { name: string }): number => declared.get(name)?.position ?? declared.size;
  return ports
    .map((port) => ({ ...port, signed: declared.get(port.name)?.signed ?? false }))
    .sort((a, b) => positionOf(a) - positionOf(b));
}

/** A port of a box, with the pin on each bit from the least significant, or `undefined` where there is none. */
export interface BoxPort {
  readonly name: string;
  readonly direction: Pin['direction'];
  readonly pins: readonly (Pin | undefined)[];
  /** Unless it is declared as `[n:0]`. */
  readonly range?: readonly [left: number, right: number];
}

/** The pins of a box with their buses regrouped. A pin that the model lists on both sides is `inout`. */
export function boxPorts(box: Box, model: BoxModel | undefined): BoxPort[] {
  const directionOf = ({ name, direction }: Pin): Pin['direction'] =>
    direction === 'output' && model?.inputs.includes(name) && model.outputs.includes(name) ? 'inout' : direction;
  const rangeOf = ({ name }: Pin): NonNullable<BoxModel['ranges']>[number] | undefined =>
    model?.ranges?.find(({ port }) => port === name.replace(/\[-?\d+\]$/, ''));
  const groups = groupBy(box.pins, (pin) => rangeOf(pin)?.port ?? busOfName(pin.name)?.name ?? pin.name);
  return [...groups].flatMap(([name, members]): BoxPort[] => {
    const direction = directionOf(members[0]);
    const declared = rangeOf(members[0]);
    if (declared) {
      const pins: (Pin | undefined)[] = [];
      for (const pin of members) pins[Math.abs(Number(pin.name.slice(name.length + 1, -1)) - declared.right)] = pin;
      const left = declared.right + (declared.left < declared.right ? 1 - pins.length : pins.length - 1);
      return [{ name, direction, pins: [...pins], range: [left, declared.right] }];
    }
    const byIndex = new Map(members.map((pin) => [busOfName(pin.name)?.index ?? -1, pin]));
    if (byIndex.has(-1) || members.some((pin) => directionOf(pin) !== direction)) {
      return members.map((pin) => ({ name: pin.name, direction: directionOf(pin), pins: [pin] }));
    }
    const length = [...byIndex.keys()].reduce((most, index) => Math.max(most, index + 1), 0);
    return [{ name, direction, pins: Array.from({ length }, (_, index) => byIndex.get(index)) }];
  });
}
