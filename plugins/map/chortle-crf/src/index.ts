import { definePlugin, WorkLimit, workLimitOption, z } from '@riffler/core';
import { type LutBox, LutBoxes, SimpleGates } from '@riffler/logic';
import { isComplemented, literalOf, nodeOf, withLogic } from '@riffler/netlist';
import { type Box, type Chain, packGate, WIDEST_SEARCH } from './packing.ts';
import { chooseReplicated, MOST_READERS, WIDEST_READER } from './replication.ts';

export default definePlugin({
  name: 'chortle-crf',
  summary: 'Few LUTs by packing the LUTs below each gate into bins, tree by tree',
  help: `
Chortle-crf, by Francis, Rose and Vranesic, 1991, as in Francis, "A Tutorial on Logic Synthesis for Lookup-Table
Based FPGAs", 1992. The network is split into trees at its fanouts. At each gate, the root LUTs of the fanins are
packed first-fit-decreasing into bins of K inputs. The bins are chained, fullest first, which leaves the root as
many spare pins as it can have. On a tree the LUT count is optimal for K up to 5. Depth plays no part.

The packing is itself a decomposition, so wide ANDs, ORs and XORs are first formed again from the fanout-free trees
of the subject graph, and no structural cover is left.

The tutorial shows the last two steps by example only, so the searches are ours. Reconvergent paths: a gate of up to
${WIDEST_SEARCH} fanins is also packed with each LUT in the bin where it shares most inputs, and the better packing
wins. Replication: the root LUT of a gate with up to ${MOST_READERS} readers is copied into all of them if their
trees then take fewer LUTs, unless that would repack a gate of over ${WIDEST_READER} fanins.`,
  options: z.strictObject({
    reconvergence: z.boolean().default(true).describe('Cover reconvergent paths together where that helps'),
    replicate: z.boolean().default(true).describe('Replicate logic at fanouts where that helps'),
    limit: workLimitOption,
  }),
  apply(hooks, { reconvergence, replicate, limit }) {
    hooks.map.tap('chortle-crf', (design, { target }) => {
      const work = new WorkLimit('chortle-crf', limit);
      const pack = <Item extends Box>(items: readonly Item[]): Chain<Item> => {
        work.spend(200 * items.length);
        return packGate(items, target.lutSize, reconvergence, work);
      };
      const source = new SimpleGates(design.logic, true);
      const replicated = replicate ? chooseReplicated(source, pack) : new Set();
      const boxes = new LutBoxes(source.inputCount);
      const images = Array.from({ length: source.inputCount }, (_, input) => literalOf(input));
      const roots = images.map((signal) => boxes.wire(signal));
      source.gates.forEach((gate, node) => {
        if (!gate) return;
        const luts: LutBox[] = [];
        const fanins = gate.fanins.map((signal) => boxes.invert(roots[nodeOf(signal)], isComplemented(signal)));
        for (const lut of pack(fanins)) {
          const earlier = lut.reads.map((index) => boxes.wire(boxes.close(luts[index])));
          luts.push(boxes.join(gate.operator, [...lut.boxes, ...earlier]));
        }
        const root = luts[luts.length - 1];
        images[node] = boxes.close(root);
        const isOpen = source.fanouts[node] === 1 || replicated.has(node);
        roots[node] = isOpen ? { ...root, signal: images[node] } : boxes.wire(images[node]);
      });
      return withLogic(design, source.finish(boxes.builder, images));
    });
  },
});
