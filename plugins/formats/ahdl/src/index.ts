import { definePlugin, packing } from 'riffler/core';
import { inPadOrder } from 'riffler/formats';
import { withPlainBoxes } from './boxes.ts';
import { readAhdl } from './read-back.ts';
import { writeAhdl } from './write.ts';

const AHDL = { extensions: ['tdf'] };

export default definePlugin({
  name: 'ahdl',
  summary: 'Writes an Altera text design file, for MAX+PLUS II',
  help: `Writes an LCELL for each combinational cell and a DFF for each register, with the LUT of a registered cell directly
on its data input. Comments give the LABs. Tri-state and bidirectional ports get a TRI; any other black box is refused.
The subdesign is named after the file, as the compiler demands. Names that AHDL forbids, or that differ only in case,
are changed and listed in comments. No output has been through Altera's software.`,
  apply(hooks) {
    hooks.output.tap('ahdl', ({ design }, file, context) => {
      if (!file.matches(AHDL)) return undefined;
      if (context.target.name !== 'flex8000' && packing.get(design)) {
        context.warn(`AHDL belongs to the target flex8000, not to ${context.target.name}; its blocks are not kept`);
      }
      return writeAhdl(design, file, context);
    });
    hooks.readBack.tap('ahdl', (file, design) => ({
      found: readAhdl(
        file,
        design.registers.some(({ clock }) => clock === undefined),
      ),
      due: inPadOrder(withPlainBoxes(design)),
    }));
  },
});
