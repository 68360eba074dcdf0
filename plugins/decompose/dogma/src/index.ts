import { definePlugin, WorkLimit, z } from 'riffler/core';
import { inputLevels, SimpleGates } from 'riffler/logic';
import { withLogic } from 'riffler/netlist';
import { LabelledGates } from './gates.ts';
import { MultipleDecomposition } from './multiple.ts';
import { decomposeGate } from './single.ts';

const FITS = { 'mc-ffd': 'first', 'mc-bfd': 'best', 'mc-msd': 'sharing' } as const;

export default definePlugin({
  name: 'dogma',
  summary: 'Wide gates as two-input ones that map to little depth, by packing fanins with maximum flow',
  help: `
DOGMA splits wide gates into two-input gates in a way that maps to few levels of LUTs. It is from Cong and Hwang,
"Structural Gate Decomposition for Depth-Optimal Technology Mapping in LUT-Based FPGA Designs", 2000. The preset
papers/dogma follows it with cutmap, as the paper does.

Each gate is first written as a sum of products, or stays an XOR. A gate's fanins are grouped by their FlowMap label,
which is the least depth at which a LUT can compute them. Starting from the lowest label q, each group is packed into
bins. Fanins fit in one bin if a maximum flow finds at most K signals with labels below q that feed them all. Each bin
becomes a chain of gates, and its output joins the next group.

DOGMA-m, which "multiple" turns on, does this for all gates at once, label by label. It first takes the bins that two
or more gates can share.

Deviations from the paper:
- ANDs and ORs count as one type of gate, since an OR is an AND between complements. DOGMA-m can therefore share a bin
  between them.
- DOGMA-m repeats each label until nothing changes, and can use any of the packers.
- An AIG has only two-input ANDs, so its XORs are recognised, and each tree of ANDs or XORs without fanout counts as
  one wide gate.
- Input arrival times are rounded up to whole levels.`,
  options: z.strictObject({
    packer: z
      .enum(['mc-ffd', 'mc-bfd', 'mc-msd'])
      .default('mc-ffd')
      .describe('The bin that a fanin takes: the first that fits, the best filled, or the one that shares most leaves'),
    multiple: z.boolean().default(false).describe('DOGMA-m: decompose all gates together and share bins'),
    limit: WorkLimit.option,
  }),
  apply(hooks, { packer, multiple, limit }) {
    hooks.decompose.tap('dogma', (design, { target, progress }) => {
      const source = new SimpleGates(design.logic);
      const work = new WorkLimit('dogma', limit, 'dmig').showing(progress);
      const gates = new LabelledGates(inputLevels(design), target.lutSize, FITS[packer], work);
      const network = multiple
        ? source.finish(gates.builder, new MultipleDecomposition(source, gates).images)
        : source.rebuild(gates.builder, (gate) => decomposeGate(gates, gate), work);
      return withLogic(design, network);
    });
  },
});
