import { Aig } from 'riffler/netlist';
import { BddManager } from 'riffler/solvers';
import type { Bus } from './selections.ts';
import type { Selects } from './selects.ts';

/** Builds one bit of a bus from its data. */
type Wiring = (data: readonly number[]) => number;

/** A way to build every bit of a bus, and the LUTs that each then takes. */
export interface Shape {
  readonly build: Wiring;
  readonly luts: number;
}

/** A part of a shape, and the condition under which what it gives matters. */
interface Part {
  readonly build: Wiring;
  readonly condition: number;
}

/** The most signals that one LUT can select among. */
export function widestMultiplexer(lutSize: number): number {
  let fan = 2;
  while (fan + 1 + Math.ceil(Math.log2(fan + 1)) <= lutSize) fan++;
  return fan;
}

/** A tree of multiplexers with encoded selects. Each is one LUT, or with K = 4 two: a relay, unless they are `joined`. */
export function tree(bus: Bus, selects: Selects, gates: Aig, lutSize: number, joined: boolean): Shape {
  const fan = lutSize === 4 ? 4 : widestMultiplexer(lutSize);
  const parts: Part[] = bus.conditions.map((condition, way) => ({ condition, build: (data) => data[way] }));
  for (const [value, condition] of [bus.zero, bus.one].entries()) {
    if (condition !== BddManager.FALSE) parts.push({ condition, build: () => value });
  }
  const constants = parts.splice(bus.conditions.length);
  // Where the last LUT has room for the constants, they keep out of the order of the others.
  const room = (fan - 1 - ((parts.length - 1) % (fan - 1))) % (fan - 1);
  const last = room >= constants.length ? constants : [];
  if (last !== constants) parts.push(...constants);
  let queue = selects.naturalOrder(parts.map(({ condition }) => condition)).map((place) => parts[place]);
  let luts = 0;
  while (queue.length > 1) {
    const group = queue.length <= fan ? [...queue, ...last] : queue.slice(0, fan);
    queue = [...queue.slice(fan), multiplexer(group, selects, gates, lutSize === 4 && !joined && group.length === 4)];
    luts += lutSize === 4 && group.length > 2 ? 2 : 1;
  }
  return { build: queue[0].build, luts };
}

/** Each select halves every group that the one before it left, and serves all of those groups. */
function multiplexer(parts: readonly Part[], selects: Selects, gates: Aig, asRelay: boolean): Part {
  const unionOf = (group: readonly Part[]): number => selects.union(group.map(({ condition }) => condition));
  let row = parts;
  while (row.length > 1) {
    const pairs = Array.from({ length: row.length >> 1 }, (_, pair) => row.slice(2 * pair, 2 * pair + 2));
    const sides = (arranged: readonly Part[][]): [number, number] => [
      unionOf(arranged.map((pair) => pair[1])),
      unionOf(arranged.map((pair) => pair[0])),
    ];
    const crossed = pairs.map((pair, at) => (at % 2 === 1 ? pair.toReversed() : pair));
    const arranged = selects.find(...sides(crossed)) === undefined ? pairs : crossed;
    const select = selects.make(...sides(arranged));
    if (asRelay) {
      const [[a, b], [c, d]] = arranged;
      const second = selects.make(unionOf([c, d]), unionOf([a, b]));
      const build: Wiring = (data) => {
        const passed = gates.mux(second, select, gates.mux(select, b.build(data), a.build(data)));
        return gates.mux(second, gates.mux(passed, d.build(data), c.build(data)), passed);
      };
      return { condition: unionOf(parts), build };
    }
    const joined = arranged.map(
      ([low, high]): Part => ({
        condition: unionOf([low, high]),
        build: (data) => gates.mux(select, high.build(data), low.build(data)),
      }),
    );
    row = [...joined, ...row.slice(2 * pairs.length)];
  }
  return row[0];
}

/**
 * For LUTs of four inputs: an OR of relays, each of at most `length` LUTs with two signals to a LUT. The first LUT of a
 * relay passes one of its signals, or a constant. A later one passes on what it gets, or else takes it as the select
 * between its own two signals.
 */
export function relays(bus: Bus, selects: Selects, gates: Aig, length: number): Shape {
  const order = selects.naturalOrder(bus.conditions);
  const pairs = Array.from({ length: Math.ceil(order.length / 2) }, (_, pair) => order.slice(2 * pair, 2 * pair + 2));
  const count = Math.ceil(pairs.length / length);
  const builds = Array.from({ length: count }, (_, index) => {
    const own = pairs.slice(Math.ceil((index * pairs.length) / count), Math.ceil(((index + 1) * pairs.length) / count));
    return relay(bus, own, index === count - 1 ? bus.one : BddManager.FALSE, selects, gates);
  });
  const build: Wiring = (data) => {
    let queue = builds.map((each) => each(data));
    while (queue.length > 1) {
      const [a, b, c = Aig.FALSE, d = Aig.FALSE, ...rest] = queue;
      queue = [...rest, gates.or(gates.or(a, b), gates.or(c, d))];
    }
    return queue[0];
  };
  return { build, luts: pairs.length + Math.ceil((count - 1) / 3) };
}

/** Gives the selected one of its ways, 1 under the condition `one`, and 0 otherwise. */
function relay(bus: Bus, pairs: readonly number[][], one: number, selects: Selects, gates: Aig): Wiring {
  const unionOf = (ways: readonly number[]): number => selects.union(ways.map((way) => bus.conditions[way]));
  const zero = selects.union([unionOf(pairs.flat()), bus.one]) ^ 1;
  const constant = selects.union([zero, one]);
  const [first, ...later] = pairs;
  const odd = selects.make(
    selects.union([one, unionOf(pairs.flatMap((pair) => pair.slice(1)))]),
    selects.union([zero, unionOf(pairs.flatMap((pair) => pair.slice(0, pair.length - 1)))]),
  );
  const starts = selects.make(
    unionOf(first),
    selects.union([constant, unionOf(later.filter((pair) => pair.length === 2).flat())]),
  );
  const takes = later.map((pair, at) => {
    const others = pairs.filter((other, index) => index <= at || (other !== pair && other.length === 2));
    return selects.make(unionOf(pair), selects.union([constant, unionOf(others.flat())]));
  });
  return (data) => {
    const choose = (select: number, [low, high = low]: readonly number[]): number =>
      gates.mux(select, data[high], data[low]);
    const start = gates.mux(starts, choose(odd, first), odd);
    return later.reduce((passed, pair, at) => gates.mux(takes[at], choose(passed, pair), passed), start);
  };
}
