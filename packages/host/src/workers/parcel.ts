import { ConfigError, ContractError } from '@riffler/core';
import { Aig, type Design, DesignError, Network, RifflerError, SumOfProducts, TruthTable } from '@riffler/netlist';

// A message between threads copies typed arrays as they are, but forgets the class of an object and which objects the
// receiver already has. A parcel carries both beside the value.

export interface Parcel {
  readonly value: unknown;
  /** The objects in `value` that stand for an instance, by its class's name, or for a shared object, by its position. */
  readonly tags: Map<object, string | number>;
}

/** Instances are made by their constructors, so that hot code meets one object layout for each class. */
const BLANKS: Readonly<Record<string, () => object>> = {
  Aig: () => new Aig(0, 0),
  Network: () => new Network(0, 0),
  TruthTable: () => TruthTable.constant(0, false),
  SumOfProducts: () => SumOfProducts.fromRows(0, []),
  ConfigError: () => new ConfigError(''),
  ContractError: () => new ContractError('', ''),
  DesignError: () => new DesignError(''),
  RifflerError: () => new RifflerError(1, ''),
};

const CLASS_NAMES: ReadonlyMap<unknown, string> = new Map(
  Object.entries(BLANKS).map(([name, blank]) => [Object.getPrototypeOf(blank()), name]),
);

/** What results commonly share with the design that they were made from. The proof goes by such identities. */
export function partsOf(design: Design): object[] {
  return [design, design.logic, design.inputs, design.outputs, design.registers, design.boxes, design.models];
}

/** Gives `undefined` if `value` holds a function, a symbol or an instance of an unknown class. */
export function wrap(value: unknown, shared: readonly object[]): Parcel | undefined {
  const tags: Parcel['tags'] = new Map();
  const tagged = (fields: object, tag: string | number): object => {
    tags.set(fields, tag);
    return fields;
  };
  let complete = true;
  const copy = copyOf(value, (item) => {
    if (shared.includes(item)) return tagged({}, shared.indexOf(item));
    const name = CLASS_NAMES.get(Object.getPrototypeOf(item));
    if (item instanceof Error) {
      const fields = { message: item.message, stack: item.stack, cause: causeOf(item) };
      return RifflerError.is(item) ? tagged({ ...item, ...fields }, name ?? 'RifflerError') : item;
    }
    if (name) return tagged({ ...item }, name);
    if (!isContainer(item) && !ArrayBuffer.isView(item)) complete = false;
    return undefined;
  });
  return complete ? { value: copy, tags } : undefined;
}

export function unwrap({ value, tags }: Parcel, shared: readonly object[]): unknown {
  return copyOf(value, (item) => {
    const tag = tags.get(item);
    if (tag === undefined) return undefined;
    return typeof tag === 'number' ? shared[tag] : Object.assign(BLANKS[tag](), item);
  });
}

/** Only the message and the stack of a cause are shown, and the rest of it may be anything. */
function causeOf({ cause }: Error): Error | undefined {
  return cause instanceof Error ? Object.assign(new Error(cause.message), { stack: cause.stack }) : undefined;
}

function isContainer(item: object): boolean {
  return (
    Array.isArray(item) ||
    item instanceof Map ||
    item instanceof Set ||
    Object.getPrototypeOf(item) === Object.prototype
  );
}

/** Copies the containers in `root` that may hold objects, each once, and puts in what `replace` gives for an object or a function. */
function copyOf(root: unknown, replace: (item: object) => object | undefined): unknown {
  const copies = new Map<object, object>();
  const unfilled: [from: object, to: object][] = [];
  const copy = (item: unknown): unknown => {
    if (typeof item === 'symbol') return replace(Object(item));
    if ((typeof item !== 'object' && typeof item !== 'function') || item === null) return item;
    let made = copies.get(item) ?? replace(item);
    if (!made && Array.isArray(item) && item.every((each) => typeof each === 'number')) made = item;
    if (!made && isContainer(item)) {
      made = Array.isArray(item) ? [] : item instanceof Map ? new Map() : item instanceof Set ? new Set() : {};
      unfilled.push([item, made]);
    }
    copies.set(item, made ?? item);
    return made ?? item;
  };
  const result = copy(root);
  for (const [from, to] of unfilled) {
    if (from instanceof Map && to instanceof Map) for (const [key, item] of from) to.set(copy(key), copy(item));
    else if (from instanceof Set && to instanceof Set) for (const item of from) to.add(copy(item));
    else if (Array.isArray(from) && Array.isArray(to)) for (const item of from) to.push(copy(item));
    else for (const [key, item] of Object.entries(from)) Reflect.set(to, key, copy(item));
  }
  return result;
}
