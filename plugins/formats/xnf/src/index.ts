import { definePlugin, z } from 'riffler/core';
import { inPadOrder } from 'riffler/formats';
import { type Design, toAig, toNetwork, withLogic } from 'riffler/netlist';
import { roleOf } from './library.ts';
import { readXnf } from './read/design.ts';
import { isTooWide, writeXnf } from './write/design.ts';

const XNF = { extensions: ['xnf', 'xff', 'xtf'], content: /^\s*LCANET\s*,/i };

export default definePlugin({
  name: 'xnf',
  summary: 'Reads and writes the Xilinx Netlist Format',
  help: `Reads gates, EQN, ROM, flip-flops and latches as logic, and flattens symbols that have FILE=. Pads with their
buffers, clock buffers, RAM, carry logic, other macros, and logic that is mapped or placed by hand are set aside, and
come back with their parameters when XNF is written. So is a gate that closes a combinational loop. The blocks that
riffler itself wrote do not count as hand-mapped.

Writes an EQN for each LUT, a DFF for each register and a pad for each port. For xc3000 each block gets a CLBMAP, for
xc4000 each LUT an FMAP or HMAP, and for xc5200 an FMAP, an F5MAP or an F5_MUX; the symbols of a CLB share a BLKNM.
Names that XNF forbids, or that differ only in case, are changed and listed in USER records. No output has been
through Xilinx's software.`,
  options: z.strictObject({
    merge: z.boolean().default(false).describe('Take macros and hand-mapped logic in for re-synthesis'),
    hierarchy: z.boolean().default(true).describe('Flatten symbols that have FILE=; false sets them aside as macros'),
  }),
  apply(hooks, options) {
    hooks.input.tapPromise('xnf', async (file, context) =>
      file.matches(XNF) ? readXnf(file, options, context) : undefined,
    );
    hooks.output.tap('xnf', ({ design }, file, context) => (file.matches(XNF) ? writeXnf(design, context) : undefined));
    hooks.readBack.tapPromise('xnf', async (file, design, context) => {
      const found = await readXnf(file, { merge: false, hierarchy: false }, context);
      const asLogic = design.boxes.find(({ model }) => ['gate', 'storage', 'map'].includes(roleOf(model)));
      const countOf = ({ boxes }: Design): number => boxes.filter(({ model }) => model !== '$_TBUF_').length;
      if (asLogic && countOf(found) !== countOf(design))
        return { obstacle: `a box such as ${asLogic.model} is read as logic` };
      // With the gates that the file should have, the two match one by one and need no SAT.
      const due = isTooWide(design) ? withLogic(design, toNetwork(toAig(design.logic))) : design;
      return { found, due: inPadOrder(due) };
    });
  },
});
