import { availableParallelism } from 'node:os';
import { extname } from 'node:path';
import { ConfigError, Flow, STANDARD_STREAM, suggest } from '@riffler/core';
import { checkOutputs, nodeEnvironment, writeFiles } from '@riffler/host';
import { printable } from '@riffler/netlist';
import { findCircuits } from './circuits.ts';
import { columnsOf, planOfRecipe, splitLists } from './columns.ts';
import { baselinesOf, compare } from './comparison.ts';
import { digestOf, digestOfPlan } from './digests.ts';
import type { BenchFlags } from './flags.ts';
import { writerOf } from './formats/index.ts';
import { Journal } from './journal.ts';
import { type Limits, runJobs } from './pool.ts';
import { hasFailed, mergeResults, type Results } from './results.ts';

const SINGLE_FLAGS = ['verify', 'baseline', 'format', 'jobs', 'time-limit', 'journal', 'shard'] as const;
const MERGE_FLAGS = ['_', '$0', 'files', 'merge', 'baseline', 'figures', 'output', 'o', 'format'];
/** The longest that a timer can run. */
const MOST_SECONDS = 2_000_000;

/** Runs the command, and returns its exit code. */
export async function bench(flags: BenchFlags): Promise<number> {
  const repeated = SINGLE_FLAGS.find((name) => Array.isArray(flags[name]));
  if (repeated) throw new ConfigError(`--${repeated} is given more than once`);
  const paths = (flags.output ?? []).filter((path) => path !== STANDARD_STREAM);
  const writers = new Map(paths.map((path) => [path, writerOf(extname(path).slice(1), path)]));
  writers.set(STANDARD_STREAM, writerOf(flags.format ?? 'txt', '--format'));

  const { results, journal } = flags.merge ? await merge(flags, paths) : await measure(flags, paths);
  const comparison = compare(results, flags.baseline, splitLists(flags.figures));
  const encoder = new TextEncoder();
  await writeFiles(
    new Map([...writers].map(([path, write]) => [path, encoder.encode(write(comparison, path !== STANDARD_STREAM))])),
  );
  if (flags.journal === undefined) journal?.remove();

  const known = [...new Set(results.rows.flatMap((row) => Object.keys(row.figures)))];
  for (const figure of comparison.figures.filter((name) => known.length > 0 && !known.includes(name))) {
    console.error(printable(`warning: no job has the figure "${figure}"; ${suggest(figure, known)}`));
  }
  const failures = results.rows.filter(hasFailed).length;
  if (failures > 0) console.error(`error: ${failures} of ${results.rows.length} jobs did not finish`);
  return failures > 0 ? 1 : 0;
}

interface Run {
  readonly results: Results;
  readonly journal?: Journal;
}

async function merge(flags: BenchFlags, outputs: readonly string[]): Promise<Run> {
  const idle = Object.keys(flags).find((name) => !MERGE_FLAGS.includes(name));
  if (idle) throw new ConfigError(`--merge runs nothing, so it takes no --${idle}`);
  checkOutputs(outputs, flags.files);
  return { results: await mergeResults(flags.files) };
}

/** Whatever is wrong with the call or a config is found before the first job starts. */
async function measure(flags: BenchFlags, outputs: readonly string[]): Promise<Run> {
  const limits = limitsOf(flags);
  const isOurs = shardOf(flags.shard);
  const circuits = await findCircuits(flags.files);
  const inputs = circuits.map(({ path }) => path);
  const columns = columnsOf(flags);
  baselinesOf(columns, flags.baseline);
  const headings: Results['columns'] = [];
  for (const { recipe, ...heading } of columns) {
    const plan = await planOfRecipe(recipe);
    const config = await (await Flow.open(plan, nodeEnvironment)).config();
    headings.push({ ...heading, digest: await digestOfPlan(plan), config: { ...config } });
    inputs.push(...plan.configFiles);
  }
  // Each call has a journal of its own, so that shards can share a folder.
  const journalPath = flags.journal ?? `.riffler-bench-${digestOf(JSON.stringify([inputs, columns, flags.shard]))}`;
  checkOutputs([...outputs, journalPath], inputs);

  const jobs = circuits
    .flatMap(({ name: circuit, path, digest }) =>
      columns.map(({ name: column, recipe }, index) => {
        const key = digestOf([circuit, extname(path), digest, headings[index].digest].join('\n'));
        return { circuit, column, path, recipe, key, label: printable(`${circuit}, ${column}`) };
      }),
    )
    .filter((_, index) => isOurs(index));
  const journal = new Journal(journalPath);
  const outcomes = await runJobs(jobs, journal, limits);
  const rows = jobs.map(({ circuit, column }, index) => ({ circuit, column, ...outcomes[index] }));
  const named = circuits.map(({ name, digest, sha256 }) => ({ name, digest, sha256 }));
  return {
    results: { version: 1, riffler: nodeEnvironment.version, circuits: named, columns: headings, rows },
    journal,
  };
}

function limitsOf(flags: BenchFlags): Limits {
  const threads = Number(flags.jobs ?? availableParallelism());
  const seconds = Number(flags['time-limit'] ?? 600);
  if (!Number.isInteger(threads) || threads < 1) throw new ConfigError(`--jobs ${flags.jobs}: expected 1 or more`);
  if (seconds > 0 && seconds <= MOST_SECONDS) return { threads, seconds };
  throw new ConfigError(`--time-limit ${flags['time-limit']}: expected seconds above 0, at most ${MOST_SECONDS}`);
}

/** Jobs are dealt out in turn, which spreads the large circuits over the shards. */
function shardOf(text: string = '1/1'): (job: number) => boolean {
  const [, shard, shards] = (/^(\d+)\/(\d+)$/.exec(text) ?? []).map(Number);
  if (shard >= 1 && shard <= shards) return (job) => job % shards === shard - 1;
  throw new ConfigError(`--shard ${text}: expected i/n with i from 1 to n, such as 2/8`);
}
