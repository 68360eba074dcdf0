import { extname } from 'node:path';
import { ConfigError, costsOf, type Report } from '@riffler/core';
import { checkOutputs, readFile, runPlan, writeFiles } from '@riffler/host';
import type { CommandModule } from 'yargs';
import { type FlowFlags, flowFlags, type ReadingFlags, readingFlags } from '../flags.ts';
import { planOfFlags } from '../plan.ts';
import { print } from '../print.ts';
import { formatTable } from '../table.ts';
import { Terminal } from '../terminal.ts';
import { examples } from '../wrap.ts';

interface Flags extends ReadingFlags, Pick<FlowFlags, 'preset' | 'target' | 'k'> {
  files: string[];
  output: string;
}

const { preset, target, k } = flowFlags;
/** The netlists are packed and measured as they are. */
const AS_IT_IS = {
  optimize: 'none',
  decompose: 'none',
  map: 'none',
  refine: 'none',
  rounds: 1,
  verify: 'off',
  output: [],
};

export const selectCommand: CommandModule<object, Flags> = {
  command: 'select <files..>',
  describe: 'Copy the cheapest of several LUT netlists',
  builder: (yargs) =>
    yargs
      .positional('files', { type: 'string', array: true, demandOption: true, describe: 'Mappings of one design' })
      .option('output', {
        alias: 'o',
        type: 'string',
        demandOption: true,
        requiresArg: true,
        describe: 'Where to copy it',
      })
      .options({ preset, target, k })
      .describe('preset', "Whose selector to use, if not the config's")
      .options(readingFlags)
      .epilogue(examples(['Keep the best of many searches', 'select seeds/*.blif --preset search -o best.blif'])),
  handler: async (flags) => {
    const { files, output } = flags;
    const odd = files.find((file) => extname(file) !== extname(String(output)));
    if (odd)
      throw new ConfigError(`is not of the type of ${output}, and select only copies; use convert first`, {
        file: odd,
      });
    checkOutputs([output], files);
    const reports: Report[] = [];
    const costs = await new Terminal().watch(async (observer) => {
      const plan = await planOfFlags(flags, { ...AS_IT_IS, plugins: [observer] });
      for (const file of files) reports.push((await runPlan({ ...plan, inputs: [file] })).report);
      return costsOf(reports, plan.select);
    });
    const stranger = reports.findIndex(
      ({ inputs, outputs }) => inputs !== reports[0].inputs || outputs !== reports[0].outputs,
    );
    if (stranger >= 0)
      throw new ConfigError(`has other ports than ${files[0]}, so it is another design`, { file: files[stranger] });
    const best = costs.indexOf(Math.min(...costs));
    await writeFiles(new Map([[output, (await readFile(files[best])).contents as Uint8Array]]));
    const rows = reports.map(({ luts, depth, blocks }, at) => [
      at === best ? '*' : '',
      files[at],
      luts,
      depth,
      blocks,
      costs[at].toFixed(4),
    ]);
    await print(formatTable([['', 'file', 'LUTs', 'depth', 'blocks', 'cost'], ...rows]));
  },
};
