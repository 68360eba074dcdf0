import { definePlugin, LutCosts, z } from 'riffler/core';
import { inputLevels, LutLevels, Patch, wideGates } from 'riffler/logic';
import { fanoutCounts, nodeOf } from 'riffler/netlist';
import { closed, type Item, packedTree, pinsOf } from './tree.ts';

/** From a worker thread, each report is a message. */
const PROGRESS_STEP = 256;

export default definePlugin({
  name: 'wide-gates',
  summary: 'Offers wide AND, OR and XOR gates as trees that fill the LUTs',
  help: `A tree of 2-input gates seldom splits where a LUT is full. This plugin takes each wide AND, OR or XOR apart, and
packs its operands into LUTs, level by level. An operand that only this gate reads brings its own inputs along, so with
K = 6 a LUT takes three terms of a one-hot selection, or compares three bits. The packing is that of Francis, Rose and
Vranesic, "Technology Mapping of Lookup Table-Based FPGAs for Performance", 1991.

The trees are choices. Choices that the logic already has stay, so this plugin can be one of the "extras" of
\`choices\`. The proof checks each tree by BDDs.`,
  options: z.strictObject({
    operands: z.int().min(3).default(3).describe('The fewest operands of a gate that gets a tree'),
  }),
  apply(hooks, { operands }) {
    hooks.decompose.tap('wide-gates', (design, { target, progress }) => {
      const lutSize = new LutCosts(target).plainSize;
      const patch = new Patch(design.logic, 'offer');
      const readers = fanoutCounts(patch.source);
      const levels = new LutLevels(patch, lutSize, inputLevels(design));
      let seen = 0;
      for (const gate of wideGates(patch.source, readers, false)) {
        if (gate.operands.length < operands) continue;
        if (seen++ % PROGRESS_STEP === 0) progress(nodeOf(gate.literal), patch.source.nodeCount);
        const items = gate.operands.map((literal): Item => {
          const pins = readers[nodeOf(literal)] <= (gate.isXor ? 2 : 1) ? Array.from(levels.cut(literal)) : [];
          return pins.length > 0 ? { literal, level: levels.of(literal), pins } : closed(literal, levels.of(literal));
        });
        if (pinsOf(items, lutSize + 1).length <= lutSize) continue;
        const node = nodeOf(gate.literal);
        const tree = packedTree(patch.gates, gate, items, lutSize);
        if (!patch.gates.isAnd(nodeOf(tree))) continue;
        patch.claims.push({ node, literals: [tree ^ (gate.literal & 1)], leaves: gate.operands.map(nodeOf) });
        if (levels.of(tree) <= levels.of(gate.literal)) levels.adopt(node, tree);
      }
      return patch.applyTo(design);
    });
  },
});
