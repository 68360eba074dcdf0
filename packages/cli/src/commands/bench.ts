import type { CommandModule } from 'yargs';
import { type BenchFlags, benchFlags } from '../bench/flags.ts';
import { examples } from '../wrap.ts';

export const benchCommand: CommandModule<object, BenchFlags> = {
  command: 'bench <files..>',
  describe: 'Compare flows over a set of circuits',
  builder: (yargs) =>
    yargs
      .positional('files', { type: 'string', array: true, demandOption: true, describe: 'Circuits, or their folders' })
      .options(benchFlags)
      .epilogue(
        examples(
          ['Two mappers at two LUT sizes', 'bench circuits --map flowmap,cutmap -k 4,6'],
          ['The default preset beside ABC', 'bench circuits --beside abc.yaml'],
        ),
      ),
  handler: async (flags) => {
    const { bench } = await import('../bench/bench.ts');
    process.exitCode = await bench(flags);
  },
};
