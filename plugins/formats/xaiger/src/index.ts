import { definePlugin, LutCosts, type Target, z } from 'riffler/core';
import { readBoxLibrary } from './box-library.ts';
import { readXaiger } from './read.ts';
import { readBack } from './read-back.ts';
import { writeXaiger } from './write.ts';

const FORMAT = { extensions: ['xaig'] };

export default definePlugin({
  name: 'xaiger',
  summary: "Reads and writes the .xaig files of Yosys's abc9: an AIG with boxes, arrival times and LUTs",
  help: `
Binary AIGER with the sections that Yosys and ABC add: the boxes (h), the logic of white boxes (a), registers (r, s),
arrival times (i) and a mapping to LUTs (m). The names and the pin-to-pin delays of boxes are in a box library, which is
the .box file of the same name unless the option "boxes" names another.

Times are in the unit of the target's LUT library. Its wire delay is added to each way into a white box but the carry,
as that is routed like the way into a LUT; ABC adds none.

Registers are kept as they are, because Yosys rebuilds each from the box before it. The writer lists the inputs of a LUT
latest first, so that Yosys gives the latest the fastest pin. It takes only boxes that were read from this format.`,
  options: z.strictObject({
    boxes: z.string().min(1).optional().describe('The box library'),
    levelDelay: z.number().positive().default(700).describe('The time of one LUT, if the target has no LUT library'),
  }),
  apply(hooks, { boxes, levelDelay }) {
    const levelOf = (target: Target): number => (target.lutLibrary ? new LutCosts(target).levelDelay : levelDelay);
    hooks.input.tapPromise('xaiger', async (file, { target, directory }) => {
      if (!file.matches(FORMAT)) return undefined;
      const path = boxes === undefined || /^([a-z]:)?[\\/]/i.test(boxes) ? boxes : `${directory}/${boxes}`;
      return readXaiger(file, {
        boxTypes: async () =>
          readBoxLibrary(
            await (path === undefined ? file.open(`${file.stem}.box`) : file.open(path, 'working directory')),
          ),
        levelDelay: levelOf(target),
        wireDelay: target.lutLibrary?.wireDelay ?? 0,
      });
    });
    hooks.readBack.tapPromise('xaiger', readBack);
    hooks.output.tap('xaiger', ({ design }, file, context) =>
      file.matches(FORMAT) ? writeXaiger(design, context, levelOf(context.target)) : undefined,
    );
  },
});
