import { definePlugin, LutCosts, z } from 'riffler/core';
import { inputLevels, LutLevels, Patch, type WideGate, wideGates } from 'riffler/logic';
import { type Aig, fanoutCounts, nodeOf } from 'riffler/netlist';
import { packBins } from 'riffler/solvers';

/** Packing is quadratic, so it takes this many operands at a time. That fills LUTs of any usual size. */
const BATCH = 60;

export default definePlugin({
  name: 'wide-gates',
  summary: 'Offers wide AND, OR and XOR gates as trees that fill the LUTs',
  help: `A tree of 2-input gates seldom splits where a LUT is full. This plugin takes each wide AND, OR or XOR apart, and
packs its operands into LUTs, level by level. An operand that only this gate reads brings its own inputs along, so with
K = 6 a LUT takes three terms of a one-hot selection, or compares three bits. The packing is that of Francis, Rose and
Vranesic, "Technology Mapping of Lookup Table-Based FPGAs for Performance", 1991.

The trees are choices. Choices that the logic already has stay, so this plugin can be one of the "extras" of
\`choices\`. The proof checks each tree by BDDs.`,
  options: z.strictObject({}),
  apply(hooks) {
    hooks.decompose.tap('wide-gates', (design, { target }) => {
      const lutSize = new LutCosts(target).plainSize;
      const patch = new Patch(design.logic, 'offer');
      const readers = fanoutCounts(patch.source);
      const levels = new LutLevels(patch, lutSize, inputLevels(design));
      for (const gate of wideGates(patch.source, readers, false)) {
        const items = gate.operands.map((literal): Item => {
          const pins = readers[nodeOf(literal)] <= (gate.isXor ? 2 : 1) ? [...levels.cut(literal)] : [];
          return pins.length > 0 ? { literal, level: levels.of(literal), pins } : closed(literal, levels.of(literal));
        });
        if (new Set(items.flatMap(({ pins }) => pins)).size <= lutSize) continue;
        const node = nodeOf(gate.literal);
        const tree = packed(patch.gates, gate, items, lutSize);
        if (!patch.gates.isAnd(nodeOf(tree))) continue;
        patch.claims.push({ node, literals: [tree ^ (gate.literal & 1)], leaves: gate.operands.map(nodeOf) });
        if (levels.of(tree) <= levels.of(gate.literal)) levels.adopt(node, tree);
      }
      return patch.applyTo(design);
    });
  },
});

/** An operand, the earliest LUT that can take it, and the pins that it needs there. */
interface Item {
  readonly literal: number;
  readonly level: number;
  readonly pins: readonly number[];
}

/** The output of a LUT of `level`. */
function closed(literal: number, level: number): Item {
  return { literal, level: level + 1, pins: [nodeOf(literal)] };
}

function packed(gates: Aig, { isXor }: WideGate, operands: readonly Item[], lutSize: number): number {
  const pinsOf = (items: readonly Item[]): number[] => [...new Set(items.flatMap(({ pins }) => pins))];
  const holds = (items: readonly Item[], pin: number): boolean => items.some(({ pins }) => pins.includes(pin));
  const join = (items: readonly Item[]): number =>
    items.map(({ literal }) => literal).reduce((a, b) => (isXor ? gates.xor(a, b) : gates.and(a, b)));
  let items = operands;
  while (items.length > 1) {
    const level = Math.min(...items.map((item) => item.level));
    const later = items.filter((item) => item.level > level);
    const due = items.filter((item) => item.level === level);
    const bins = Array.from({ length: Math.ceil(due.length / BATCH) }, (_, batch) =>
      packBins(due.slice(batch * BATCH, (batch + 1) * BATCH), {
        capacity: lutSize,
        size: ({ pins }) => pins.length,
        sizeWith: (bin, item) => bin.size + item.pins.filter((pin) => !holds(bin.items, pin)).length,
      }),
    ).flat();
    const next = bins.map((bin) => closed(join(bin.items), level));
    // The emptiest LUT is saved if its operands fit the pins that the next level has to spare.
    const emptiest = bins.reduce((least, bin, at) => (bin.size < bins[least].size ? at : least), 0);
    const load = pinsOf([...next, ...later.filter((item) => item.level === level + 1)]).length;
    const spare = (lutSize - (load % lutSize)) % lutSize;
    if (bins[emptiest].size - 1 <= spare) next[emptiest] = { ...next[emptiest], pins: pinsOf(bins[emptiest].items) };
    items = [...next, ...later];
  }
  return items[0].literal;
}
