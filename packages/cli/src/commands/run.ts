import { DEFAULT_PRESET, isStandardOutput, PRESET_NAMES, runPlan } from '@riffler/host';
import { printable } from '@riffler/netlist';
import type { CommandModule } from 'yargs';
import {
  type FlowFlags,
  flowFlags,
  type ReadingFlags,
  readingFlags,
  type SearchFlags,
  searchFlags,
  type WritingFlags,
  writingFlags,
} from '../flags.ts';
import { planOfFlags } from '../plan.ts';
import { print } from '../print.ts';
import { requireSearch, searchSettings } from '../search-settings.ts';
import { summarise } from '../summary.ts';
import { Terminal } from '../terminal.ts';
import { examples } from '../wrap.ts';

interface Flags extends ReadingFlags, WritingFlags, FlowFlags, SearchFlags {
  input: string[] | undefined;
  output: string[] | undefined;
  'file-list': string[] | undefined;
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
      .option('file-list', {
        alias: 'f',
        type: 'string',
        array: true,
        requiresArg: true,
        describe: 'A file that lists Verilog sources, with +incdir+ and +define+',
      })
      .options(flowFlags)
      .describe('preset', `${PRESET_NAMES} [default: ${DEFAULT_PRESET}]`)
      .options(searchFlags)
      .options(readingFlags)
      .options(writingFlags)
      .option('json', { type: 'boolean', describe: 'Print the report as JSON' })
      .epilogue(
        examples(
          ['Map to 6-input LUTs', 'run cpu.blif -k 6 -o cpu.luts.blif'],
          ['Run a config with another mapper', 'run -c board.yaml --map flowmap'],
        ),
      ),
  handler: async (flags) => {
    const start = performance.now();
    const lists = flags['file-list'];
    const listed = lists && (await (await import('../file-list.ts')).readFileLists(lists));
    const joined = (key: 'input' | 'include' | 'define'): string[] => [...(listed?.[key] ?? []), ...(flags[key] ?? [])];
    const input = joined('input').length > 0 ? joined('input') : undefined;
    const { report, outputs } = await new Terminal().watch(async (observer) => {
      const set = [...(flags.set ?? []), ...searchSettings(flags)];
      const all = { ...flags, set, include: joined('include'), define: joined('define') };
      const plan = await planOfFlags(all, { input, output: flags.output, plugins: [observer] });
      requireSearch(flags, plan);
      return runPlan(plan);
    });
    const paths = [...outputs.keys()];
    const seconds = (performance.now() - start) / 1000;
    const text = flags.json ? JSON.stringify(report, null, 2) : summarise(report, paths, seconds);
    // A netlist on standard output must stand alone there.
    if (paths.some(isStandardOutput)) console.error(printable(text));
    else await print(text);
  },
};
