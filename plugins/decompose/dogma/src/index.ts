import { definePlugin, WorkLimit, workLimitOption, z } from '@riffler/core';
import { inputLevels, SimpleGates } from '@riffler/logic';
import { withLogic } from '@riffler/netlist';
import { LabelledGates } from './gates.ts';
import { MultipleDecomposition } from './multiple.ts';
import { decomposeGate } from './single.ts';

const FITS = { 'mc-ffd': 'first', 'mc-bfd': 'best', 'mc-msd': 'sharing' } as const;

export default definePlugin({
  name: 'dogma',
  summary: 'Wide gates as two-input ones that map to little depth, by packing fanins with maximum flow',
  help: `
Cong and Hwang, "Structural Gate Decomposition for Depth-Optimal Technology Mapping in LUT-Based FPGA Designs",
2000. Each gate becomes the AND and OR layers of its sum of products, or stays an XOR. Its fanins are grouped by
FlowMap label. From the lowest label q up, each group is packed into bins, where a set fits if a maximum flow finds
it a cut of K leaves below q. Each bin becomes a chain of gates and joins the next group. DOGMA-m does this for all
gates at once, label by label, and first takes the bins that two or more gates can share.

The paper runs cutmap afterwards. Here ANDs and ORs count as one type, since an OR is an AND between complements,
and DOGMA-m repeats each label until nothing changes and can use any packer. The wide gates of an AIG are its
fanout-free trees of ANDs. Arrival times are rounded up to whole levels.`,
  options: z.strictObject({
    packer: z
      .enum(['mc-ffd', 'mc-bfd', 'mc-msd'])
      .default('mc-ffd')
      .describe('The bin that a fanin takes: the first that fits, the best filled, or the one that shares most leaves'),
    multiple: z.boolean().default(false).describe('DOGMA-m: decompose all gates together and share bins'),
    limit: workLimitOption,
  }),
  apply(hooks, { packer, multiple, limit }) {
    hooks.decompose.tap('dogma', (design, { target }) => {
      const source = new SimpleGates(design.logic);
      const work = new WorkLimit('dogma', limit, 'dmig');
      const gates = new LabelledGates(inputLevels(design), target.lutSize, FITS[packer], work);
      const network = multiple
        ? source.finish(gates.builder, new MultipleDecomposition(source, gates).images)
        : source.rebuild(gates.builder, (gate) => decomposeGate(gates, gate));
      return withLogic(design, network);
    });
  },
});
