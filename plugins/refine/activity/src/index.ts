import { definePlugin, z } from 'riffler/core';
import { stimulusOptions, totalActivity } from 'riffler/logic';

export default definePlugin({
  name: 'activity',
  summary: 'Reports the total switching activity of the LUTs, and changes nothing',
  help: `
Simulates seeded random vectors and counts how often each LUT's output changes from one to the next. The sum over all
LUTs, in changes per cycle, is the report's figure "activity", which the selector can weigh: select: { activity: 1 }.
List the plugin under "plugins", and it runs after the last refine pass of every candidate.

This is the measure of Takata and Matsunaga, "A Power-aware Post-processing under depth constraint for LUT-based FPGA
Technology Mapping", 2009. Every net weighs the same, and inputs and glitches do not count. The outputs of registers
and boxes are taken to be independent random inputs. LUTs that a target's packer adds later are not counted.

ddmap and power-substitution take the same options. Give them the same values, so that they lower what is reported.`,
  options: z.strictObject(stimulusOptions),
  apply(hooks, stimulus) {
    hooks.refine.tap('activity', (design, { figure, progress }) => {
      figure('activity', totalActivity(design, stimulus, progress));
      return design;
    });
  },
});
