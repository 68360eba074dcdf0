import { ConfigError, Flow, type Target } from '@riffler/core';
import { isConfigPath, nodeEnvironment, runPlan } from '@riffler/host';
import type { CommandModule } from 'yargs';
import type { BlockScore } from '../evaluation.ts';
import { type ReadingFlags, readingFlags } from '../flags.ts';
import { planOfFlags } from '../plan.ts';
import { print } from '../print.ts';
import { formatTable } from '../table.ts';
import { Terminal } from '../terminal.ts';
import { examples } from '../wrap.ts';

interface Flags extends ReadingFlags {
  circuits: string[];
  block: string[] | undefined;
  limit: number;
  json: boolean | undefined;
}

export const evaluateCommand: CommandModule<object, Flags> = {
  command: 'evaluate <circuits..>',
  describe: 'Compare logic blocks by the wide cuts that they can hold',
  builder: (yargs) =>
    yargs
      .positional('circuits', { type: 'string', array: true, demandOption: true, describe: 'Files, one design each' })
      .option('block', {
        alias: 'b',
        type: 'string',
        array: true,
        requiresArg: true,
        describe: "A target's name, or a config file that names one [default: the config's target]",
      })
      .options(readingFlags)
      .option('limit', {
        type: 'number',
        default: 4000,
        requiresArg: true,
        describe: 'Millions of steps for one circuit',
      })
      .option('json', { type: 'boolean', describe: 'Print the counts as JSON' })
      .epilogue(examples(['Compare two blocks', 'evaluate *.blif -b xc4000 -b mine.yaml'])),
  handler: async (flags) => {
    if (!(flags.limit > 0)) throw new ConfigError('--limit: expected a number above 0');
    const { Evaluation } = await import('../evaluation.ts');
    const blocks = new Map<string, Target>();
    for (const name of flags.block ?? [undefined]) {
      const target = await targetOf(flags, name);
      blocks.set(name ?? target.name, target);
    }
    const evaluation = new Evaluation(blocks, flags.limit);
    await new Terminal().watch(async (observer) => {
      for (const input of flags.circuits) {
        const plan = await planOfFlags(flags, { input, output: [], plugins: [observer] });
        evaluation.add((await runPlan(plan, 'convert')).design, input);
      }
    });
    const scores = evaluation.scores();
    await print(flags.json ? JSON.stringify({ version: 1, blocks: scores }, null, 2) : tableOf(scores));
  },
};

async function targetOf(flags: Flags, name: string | undefined): Promise<Target> {
  const isConfig = name !== undefined && isConfigPath(name);
  const plan = await planOfFlags({ ...flags, ...(isConfig ? { config: name } : { target: name }) }, { output: [] });
  return (await Flow.open(plan, nodeEnvironment)).target;
}

function tableOf(scores: readonly BlockScore[]): string {
  const [{ cuts }] = scores;
  const rows = scores.map(({ name, lutBits, cuts: own }) => [
    name,
    lutBits ?? '-',
    ...own.map(({ share }) => (share === null ? '-' : (100 * share).toFixed(1))),
    ...own.map(({ matchedPerBit }) => matchedPerBit?.toFixed(1) ?? '-'),
  ]);
  const head = [
    'block',
    'LUT bits',
    ...cuts.map(({ inputs }) => `% of ${inputs}-cuts`),
    ...cuts.map(({ inputs }) => `${inputs}-cuts/bit`),
  ];
  const totals = cuts.map(({ inputs, total }) => `${total} of ${inputs} inputs`).join(', ');
  return `Cuts: ${totals}\n\n${[formatTable([head, ...rows]), ...configurationTable(scores)].join('\n\n')}`;
}

/** The share of the cuts that each way of wiring a block matches, for the blocks that have such ways. */
function configurationTable(scores: readonly BlockScore[]): string[] {
  const entries = scores.flatMap(({ name, cuts }) =>
    cuts.flatMap(({ inputs, total, configurations }) =>
      configurations && total > 0 ? { name, inputs, total, configurations } : [],
    ),
  );
  if (entries.length === 0) return [];
  const head = ['block', 'cut inputs', ...Object.keys(entries[0].configurations).map((name) => `% ${name}`)];
  const rows = entries.map(({ name, inputs, total, configurations }) => [
    name,
    inputs,
    ...Object.values(configurations).map((matched) => ((100 * matched) / total).toFixed(1)),
  ]);
  return [formatTable([head, ...rows])];
}
