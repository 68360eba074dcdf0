import { definePlugin, WorkLimit, z } from 'riffler/core';
import { type LutBox, LutBoxes, SimpleGates } from 'riffler/logic';
import { isComplemented, literalOf, nodeOf, withLogic } from 'riffler/netlist';
import { type Box, type Chain, packGate, WIDEST_SEARCH } from './packing.ts';
import { chooseReplicated, MOST_READERS, WIDEST_READER } from './replication.ts';

export default definePlugin({
  name: 'chortle-crf',
  summary: 'Few LUTs by packing the LUTs below each gate into bins, tree by tree',
  help: `
Chortle-crf maps for few LUTs and ignores depth. It is by Francis, Rose and Vranesic, 1991, and is built here from the
account in Francis, "A Tutorial on Logic Synthesis for Lookup-Table Based FPGAs", 1992.

The network is split into trees wherever a gate has several readers. At each gate, the last LUTs of its fanins are
packed into bins of K inputs, largest first, each into the first bin that has room. The bins are then chained
together, fullest first, which leaves the last LUT as many spare pins as it can have. On a tree this gives the fewest
LUTs, for K up to 5.

The packing splits wide gates itself, so it first undoes the decomposer's work: each tree of ANDs, ORs or XORs without
fanout becomes one wide gate again. That includes the XORs that an AIG spells as three ANDs. For the same reason it
leaves no structural cover for a later pass to use. Equal LUTs are not merged; merge-luts does that.

The tutorial shows two further steps only by example, so these searches are our own:
- Reconvergent paths. A gate of up to ${WIDEST_SEARCH} fanins is packed a second time, with each LUT in the bin where
  it shares the most inputs. The better packing wins.
- Replication. The last LUT of a gate with up to ${MOST_READERS} readers is copied into all of them if their trees
  then take fewer LUTs. This is not tried where a gate of more than ${WIDEST_READER} fanins would have to be packed
  again.`,
  options: z.strictObject({
    reconvergence: z.boolean().default(true).describe('Cover reconvergent paths together where that helps'),
    replicate: z.boolean().default(true).describe('Replicate logic at fanouts where that helps'),
    limit: WorkLimit.option,
  }),
  apply(hooks, { reconvergence, replicate, limit }) {
    hooks.map.tap('chortle-crf', (design, { target, progress }) => {
      const work = new WorkLimit('chortle-crf', limit).showing(progress);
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
        work.reach(node, source.gates.length);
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
