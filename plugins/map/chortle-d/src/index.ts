import { definePlugin, z } from '@riffler/core';
import { heightOf, inputLevels, type LutBox, LutBoxes, type SimpleGate, SimpleGates } from '@riffler/logic';
import { isComplemented, literalOf, nodeOf, withLogic } from '@riffler/netlist';
import { type Bin, Heap, packBins } from '@riffler/solvers';

/** Counting distinct inputs keeps full bins open, which takes a quadratic search. */
const WIDEST_SEARCH = 256;

function distinctInputs({ items }: Bin<LutBox>, box: LutBox): number {
  return new Set([...items, box].flatMap(({ inputs }) => inputs)).size;
}

export default definePlugin({
  name: 'chortle-d',
  summary: 'Little depth by packing the LUTs below each gate into bins, level by level',
  help: `
Chortle-d, by Francis, Rose and Vranesic, 1991, as Cong and Hwang describe it in "Structural Gate Decomposition for
Depth-Optimal Technology Mapping in LUT-Based FPGA Designs", 2000. At each gate, the root LUTs of the fanins are
grouped by depth. From the shallowest group up, they are packed first-fit-decreasing into LUTs whose outputs take
spare pins one level higher. Sizes are judged from the LUTs' own inputs, with no search further back as in dogma. On
a tree the depth is optimal for K up to 6.

The packing is itself a decomposition, so wide ANDs, ORs and XORs are first formed again from the fanout-free trees
of the subject graph, and no structural cover is left. Reconvergent paths are covered together only when first fit
puts them in one bin, in groups of up to ${WIDEST_SEARCH}, and replication is unconditional. There is no area pass:
use mp-pack. A depth bound changes nothing.`,
  options: z.strictObject({
    reconvergence: z.boolean().default(true).describe('Give an input that two LUTs share one pin of their bin'),
    replicate: z.boolean().default(true).describe('Copy the root LUT of a gate with fanout into each reader'),
  }),
  apply(hooks, { reconvergence, replicate }) {
    hooks.map.tap('chortle-d', (design, { target }) => {
      const source = new SimpleGates(design.logic, true);
      const boxes = new LutBoxes(source.inputCount);
      const { draft } = boxes.builder;
      const levels = inputLevels(design);
      const close = (box: LutBox): number => {
        const signal = boxes.close(box);
        if (nodeOf(signal) === levels.length) levels.push(1 + heightOf(draft.fanins(nodeOf(signal)), levels));
        return signal;
      };
      const pack = (operator: SimpleGate['operator'], fanins: readonly LutBox[]): LutBox => {
        const waiting = new Heap<LutBox>();
        for (const box of fanins) waiting.push(box, heightOf(box.inputs, levels));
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
      source.gates.forEach((gate, node) => {
        if (!gate) return;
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
