import { Flow } from '@riffler/core';
import { nodeEnvironment, readFile, targetOfPrimitives } from '@riffler/host';
import type { CommandModule } from 'yargs';
import { flowFlags, type ReadingFlags, readingFlags } from '../flags.ts';
import { planOfFlags } from '../plan.ts';
import { print } from '../print.ts';
import { describeUnproved } from '../summary.ts';
import { Terminal } from '../terminal.ts';

const EXIT_CODES = { proved: 0, different: 4, simulated: 5 };

export const verifyCommand: CommandModule<
  object,
  ReadingFlags & { target: string | undefined; a: string; b: string; json: boolean | undefined }
> = {
  command: 'verify <a> <b>',
  describe: 'Prove that two designs compute the same',
  builder: (yargs) =>
    yargs
      .positional('a', { type: 'string', demandOption: true, describe: 'The reference' })
      .positional('b', { type: 'string', demandOption: true, describe: 'The design to check against it' })
      .options(readingFlags)
      .option('target', {
        ...flowFlags.target,
        describe: 'Device family whose primitives the files hold [default: as found]',
      })
      .option('json', { type: 'boolean', describe: 'Print the verdict as JSON' }),
  handler: async (flags) => {
    const { value: found } = await new Terminal().watch(async (observer) => {
      const files = [await readFile(flags.a), await readFile(flags.b)];
      const own = { input: [], output: [], verify: 'prove', plugins: [observer] };
      const plan = await planOfFlags(flags, own);
      const target =
        flags.target === undefined && plan.target.plugin === 'lut' ? await targetOfPrimitives(files) : undefined;
      const flow = await Flow.open(target ? await planOfFlags({ ...flags, target }, own) : plan, nodeEnvironment);
      const first = await flow.read([files[0]]);
      const second = await flow.read([files[1]]);
      return flow.compare(first.value, second.value);
    });
    if (flags.json) await print(JSON.stringify({ version: 1, ...found }, null, 2));
    else if (found.verdict === 'different') await print(`different: ${found.evidence}`);
    else await print(found.verdict === 'proved' ? 'proved' : `undecided: ${describeUnproved(found.unproved)}`);
    process.exitCode = EXIT_CODES[found.verdict];
  },
};
