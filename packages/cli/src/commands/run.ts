import { DEFAULT_PRESET, isStandardOutput, PRESET_NAMES, runPlan } from '@riffler/host';
import { printable } from '@riffler/netlist';
import type { CommandModule } from 'yargs';
import {
  type FlowFlags,
  flowFlags,
  type ReadingFlags,
  readingFlags,
  type WritingFlags,
  writingFlags,
} from '../flags.ts';
import { planOfFlags } from '../plan.ts';
import { summarise } from '../summary.ts';
import { Terminal } from '../terminal.ts';

interface Flags extends ReadingFlags, WritingFlags, FlowFlags {
  input: string[] | undefined;
  output: string[] | undefined;
  json: boolean | undefined;
}

export const runCommand: CommandModule<object, Flags> = {
  command: 'run [input..]',
  describe: 'Synthesise a design',
  builder: (yargs) =>
    yargs
      .positional('input', {
        type: 'string',
        array: true,
        describe: 'The design (- for standard input), unless the config names it',
      })
      .option('output', {
        alias: 'o',
        type: 'string',
        array: true,
        requiresArg: true,
        describe: 'File to write, or - for standard output; its extension picks the format. Repeat for more',
      })
      .options(flowFlags)
      .describe('preset', `${PRESET_NAMES} [default: ${DEFAULT_PRESET}]`)
      .options(readingFlags)
      .options(writingFlags)
      .option('json', { type: 'boolean', describe: 'Print the report as JSON' })
      .example('$0 run cpu.blif -k 6 -o cpu.luts.blif', 'Map to 6-input LUTs')
      .example('$0 run -c board.yaml --map flowmap', 'Run a config with another mapper'),
  handler: async (flags) => {
    const input = flags.input?.length ? flags.input : undefined;
    const { report, outputs } = await new Terminal().watch(async (observer) =>
      runPlan(await planOfFlags(flags, { input, output: flags.output, plugins: [observer] })),
    );
    const paths = [...outputs.keys()];
    const text = flags.json ? JSON.stringify(report, null, 2) : summarise(report, paths, performance.now() / 1000);
    // A netlist on standard output must stand alone there.
    (paths.some(isStandardOutput) ? console.error : console.log)(printable(text));
  },
};
