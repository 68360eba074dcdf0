import type { CommandModule } from 'yargs';
import { type BenchFlags, benchFlags } from '../bench/flags.ts';

export const benchCommand: CommandModule<object, BenchFlags> = {
  command: 'bench <files..>',
  describe: 'Compare flows over a set of circuits',
  builder: (yargs) =>
    yargs
      .positional('files', { type: 'string', array: true, demandOption: true, describe: 'Circuits, or their folders' })
      .options(benchFlags)
      .example('$0 bench circuits --map flowmap,cutmap -k 4,6', 'Two mappers at two LUT sizes')
      .example('$0 bench circuits --beside abc.yaml', 'The default preset beside ABC'),
  handler: async (flags) => {
    const { bench } = await import('../bench/bench.ts');
    process.exitCode = await bench(flags);
  },
};
