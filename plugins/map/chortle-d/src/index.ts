import { definePlugin, progressWithin, z } from 'riffler/core';
import { highestLabel, inputLevels, type LutBox, LutBoxes, type SimpleGate, SimpleGates } from 'riffler/logic';
import { isComplemented, literalOf, nodeOf, withLogic } from 'riffler/netlist';
import { type Bin, Heap, packBins } from 'riffler/solvers';

/** Counting distinct inputs keeps full bins open, which takes a quadratic search. */
const WIDEST_SEARCH = 256;

function distinctInputs({ items }: Bin<LutBox>, box: LutBox): number {
  return new Set([...items, box].flatMap(({ inputs }) => inputs)).size;
}

export default definePlugin({
  name: 'chortle-d',
  summary: 'Little depth by packing the LUTs below each gate into bins, level by level',
  help: `
Chortle-d maps for small depth. It is by Francis, Rose and Vranesic, 1991, and is built here from the account in Cong
and Hwang, "Structural Gate Decomposition for Depth-Optimal Technology Mapping in LUT-Based FPGA Designs", 2000.

At each gate, the last LUTs of its fanins are grouped by depth. Starting with the shallowest group, they are packed
into LUTs, largest first, each into the first that has room. The outputs of those LUTs then take spare pins one level
higher. A LUT's size is just its number of inputs; unlike dogma, Chortle-d does not search further back for a smaller
cut. On a tree this gives the least depth, for K up to 6. A depth bound changes nothing.

The packing splits wide gates itself, so it first undoes the decomposer's work: each tree of ANDs, ORs or XORs without
fanout becomes one wide gate again. That includes the XORs that an AIG spells as three ANDs. For the same reason it
leaves no structural cover for a later pass to use. Equal LUTs are not merged; merge-luts does that.

Deviations from the original:
- There is no search for reconvergent paths. Two LUTs share a pin when they happen to land in one bin, and only in
  groups of up to ${WIDEST_SEARCH} LUTs.
- A gate with several readers is always offered to each of them for copying.
- There is no area pass. Follow it with mp-pack for that.`,
  options: z.strictObject({
    reconvergence: z.boolean().default(true).describe('Give an input that two LUTs share one pin of their bin'),
    replicate: z.boolean().default(true).describe('Copy the root LUT of a gate with fanout into each reader'),
  }),
  apply(hooks, { reconvergence, replicate }) {
    hooks.map.tap('chortle-d', (design, { target, progress }) => {
      const source = new SimpleGates(design.logic, true);
      const boxes = new LutBoxes(source.inputCount);
      const { draft } = boxes.builder;
      const levels = inputLevels(design);
      const close = (box: LutBox): number => {
        const signal = boxes.close(box);
        if (nodeOf(signal) === levels.length) levels.push(1 + highestLabel(draft.fanins(nodeOf(signal)), levels));
        return signal;
      };
      const pack = (operator: SimpleGate['operator'], fanins: readonly LutBox[]): LutBox => {
        const waiting = new Heap<LutBox>();
        for (const box of fanins) waiting.push(box, highestLabel(box.inputs, levels));
        for (;;) {
          const height = waiting.least;
          const stratum: LutBox[] = [];
          while (waiting.least === height) stratum.push(waiting.pop());
          const bins = packBins(stratum, {
            capacity: target.lutSize,
            size: ({ inputs }) => inputs.length,
            ...(reconvergence && stratum.length <= WIDEST_SEARCH && { sizeWith: distinctInputs }),
          });
          const packed = bins.map(({ items }) => boxes.join(operator, items));
          if (packed.length === 1 && waiting.size === 0) return packed[0];
          const next = packed.length === 1 ? waiting.least : height + 1;
          for (const box of packed) waiting.push(boxes.wire(close(box)), next);
        }
      };

      const roots = levels.map((_, input) => boxes.wire(literalOf(input)));
      const images = levels.map((_, input) => literalOf(input));
      const show = progressWithin(progress);
      source.gates.forEach((gate, node) => {
        if (!gate) return;
        show(node, source.gates.length);
        const fanins = gate.fanins.map((signal) => boxes.invert(roots[nodeOf(signal)], isComplemented(signal)));
        const root = pack(gate.operator, fanins);
        images[node] = close(root);
        roots[node] =
          replicate || source.fanouts[node] === 1 ? { ...root, signal: images[node] } : boxes.wire(images[node]);
      });
      return withLogic(design, source.finish(boxes.builder, images));
    });
  },
});
