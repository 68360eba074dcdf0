import yargs from 'yargs';
import manifest from '../../../package.json' with { type: 'json' };
import { benchCommand } from './commands/bench.ts';
import { convertCommand } from './commands/convert.ts';
import { evaluateCommand } from './commands/evaluate.ts';
import { initCommand } from './commands/init.ts';
import { pluginsCommand } from './commands/plugins.ts';
import { runCommand } from './commands/run.ts';
import { selectCommand } from './commands/select.ts';
import { statsCommand } from './commands/stats.ts';
import { verifyCommand } from './commands/verify.ts';
import { hideDashes, restoreDashes } from './dashes.ts';
import { reportFailure } from './failure.ts';
import { usageError } from './usage.ts';
import { COLUMNS } from './wrap.ts';

const EXIT_CODES = `Exit codes: 0 done; 1 the design is faulty or does not fit; 2 the call or the config is wrong; \
3 a plugin broke its contract or changed the function; and from verify, 4 different and 5 undecided.`;

/** Each flag has one spelling, and a value of the type that it declares. */
const PARSING = {
  'boolean-negation': false,
  'camel-case-expansion': false,
  'dot-notation': false,
  'greedy-arrays': false,
  'parse-positional-numbers': false,
};

/** What yargs leaves out of its types. */
interface Internals {
  usageConfiguration(settings: object): void;
  getOptions(): { key: object };
  getGroups(): Record<string, string[] | undefined>;
  getInternalMethods(): { getContext(): { commands: string[] }; getUsageInstance(): { cacheHelpMessage(): void } };
}

/** `help run` is `run --help`, and `-DNAME` and `-Ifolder` are written as compilers take them. */
function spelledOut(words: readonly string[]): string[] {
  if (words[0] === 'help') return [...words.slice(1, 2), '--help'];
  const end = words.includes('--') ? words.indexOf('--') : words.length;
  return words.flatMap((word, at) =>
    at < end && /^-[DI][^=]/.test(word) ? [word.slice(0, 2), word.slice(2)] : [word],
  );
}

async function main(): Promise<void> {
  // A plugin's own line may lie far below the place where its error was thrown.
  Error.stackTraceLimit = 50;
  const parser = yargs(hideDashes(spelledOut(process.argv.slice(2))));
  const internals = parser as object as Internals;
  // Most values are parsed after yargs has seen them, so its types would mislead.
  internals.usageConfiguration({ 'hide-types': true });
  // Otherwise every run lays out its help, in case the command fails. Failures here show none.
  internals.getInternalMethods().getUsageInstance().cacheHelpMessage = (): void => undefined;
  await parser
    .scriptName('riffler')
    .usage('Logic synthesis for LUT-based FPGAs.\n\nUsage: $0 <command> [options]')
    .parserConfiguration(PARSING)
    .middleware(restoreDashes)
    .command(runCommand)
    .command(convertCommand)
    .command(statsCommand)
    .command(verifyCommand)
    .command(benchCommand)
    .command(selectCommand)
    .command(evaluateCommand)
    .command(pluginsCommand)
    .command(initCommand)
    .demandCommand(1, 'name a command')
    .recommendCommands()
    .strict()
    .version(manifest.version)
    .alias('help', 'h')
    .detectLocale(false)
    .wrap(COLUMNS)
    .epilogue(EXIT_CODES)
    .fail((message, error) => {
      if (error && error.name !== 'YError') throw error;
      const positionals = internals.getGroups()['Positionals:'] ?? [];
      const flags = Object.keys(internals.getOptions().key).filter((name) => !positionals.includes(name));
      throw usageError(message, internals.getInternalMethods().getContext().commands[0], flags);
    })
    .parseAsync();
}

main().catch((error: unknown) => {
  process.exitCode = reportFailure(error);
});
