import { runPlan } from '@riffler/host';
import { measure } from '@riffler/netlist';
import type { CommandModule } from 'yargs';
import { type ReadingFlags, readingFlags } from '../flags.ts';
import { planOfFlags } from '../plan.ts';
import { print } from '../print.ts';
import { formatTable } from '../table.ts';
import { Terminal } from '../terminal.ts';

export const statsCommand: CommandModule<object, ReadingFlags & { file: string; json: boolean | undefined }> = {
  command: 'stats <file>',
  describe: 'Count what a design holds',
  builder: (yargs) =>
    yargs
      .positional('file', { type: 'string', demandOption: true, describe: 'File to read, or - for standard input' })
      .options(readingFlags)
      .option('json', { type: 'boolean', describe: 'Print the counts as JSON' }),
  handler: async (flags) => {
    const { design } = await new Terminal().watch(async (observer) =>
      runPlan(await planOfFlags(flags, { input: flags.file, output: [], plugins: [observer] }), 'convert'),
    );
    const { nodes, edges, depth, widths } = measure(design.logic);
    const counts = {
      design: design.name,
      form: design.logic.kind,
      inputs: design.inputs.length,
      outputs: design.outputs.length,
      registers: design.registers.length,
      boxes: design.boxes.length,
      nodes,
      edges,
      widest: widths.length - 1,
      depth,
    };
    await print(flags.json ? JSON.stringify({ version: 1, ...counts }, null, 2) : formatTable(Object.entries(counts)));
  },
};
