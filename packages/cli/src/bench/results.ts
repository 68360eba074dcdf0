import { bytesOf, ConfigError, decodeText, z } from '@riffler/core';
import { readFile } from '@riffler/host';

const outcomeSchema = z.object({
  verdict: z.enum(['proved', 'simulated', 'skipped', 'failed', 'timeout']),
  /** The report's counts, `seconds`, and what plugins measured. A job that did not finish has none. */
  figures: z.record(z.string(), z.number()),
  error: z.string().optional(),
  /** The mapper was given choices, and did not use them. */
  ignoredChoices: z.literal(true).optional(),
});

const resultsSchema = z.object({
  version: z.literal(1),
  // What is optional from here on is missing from the files of the first release.
  riffler: z.string().optional(),
  circuits: z.array(z.object({ name: z.string(), digest: z.string(), sha256: z.string().optional() })).min(1),
  columns: z
    .array(
      z.object({
        name: z.string(),
        flow: z.string(),
        device: z.string(),
        digest: z.string(),
        config: z.record(z.string(), z.unknown()).optional(),
      }),
    )
    .min(1),
  rows: z.array(z.object({ circuit: z.string(), column: z.string(), ...outcomeSchema.shape })),
});

export type Outcome = z.output<typeof outcomeSchema>;
/** The whole matrix, and a row for each of its jobs that has run. */
export type Results = z.output<typeof resultsSchema>;
export type Row = Results['rows'][number];

export function isOutcome(value: unknown): value is Outcome {
  return outcomeSchema.safeParse(value).success;
}

export function hasFailed({ verdict }: Outcome): boolean {
  return verdict === 'failed' || verdict === 'timeout';
}

/** Finds the row of a circuit and a column. */
export function indexRows(rows: readonly Row[]): (circuit: string, column: string) => Row | undefined {
  const index = new Map(rows.map((row) => [JSON.stringify([row.circuit, row.column]), row]));
  return (circuit, column) => index.get(JSON.stringify([circuit, column]));
}

/** The results that one run of all the shards' jobs would have given. */
export async function mergeResults(paths: readonly string[]): Promise<Results> {
  const shards = await Promise.all(paths.map(readResults));
  const [{ riffler, circuits, columns }] = shards;
  for (const part of ['circuits', 'columns'] as const) {
    // A column's config may hold paths, which differ from one machine to the next. Its digest holds none.
    const essence = (shard: Results): string => JSON.stringify(shard[part], ['name', 'flow', 'device', 'digest']);
    const odd = shards.findIndex((shard) => essence(shard) !== essence(shards[0]));
    if (odd < 0) continue;
    const advice = 'run every shard with the same files, flags and riffler';
    throw new ConfigError(`its ${part} are not those of ${paths[0]}; ${advice}`, { file: paths[odd] });
  }
  const rowOf = indexRows(shards.flatMap((shard) => shard.rows));
  const rows = circuits.flatMap((circuit) =>
    columns.map((column) => {
      const row = rowOf(circuit.name, column.name);
      if (row) return row;
      throw new ConfigError(`a shard is missing: no file has ${circuit.name} under ${column.name}`);
    }),
  );
  return { version: 1, riffler, circuits, columns, rows };
}

async function readResults(path: string): Promise<Results> {
  const value = parseJson(decodeText(await bytesOf(await readFile(path))));
  const parsed = resultsSchema.safeParse(value);
  if (parsed.success) return parsed.data;
  const newer = z.object({ version: z.number().gt(1) }).safeParse(value).success;
  const cause = newer ? 'was written by a newer riffler; upgrade' : 'is not the JSON that riffler bench writes';
  throw new ConfigError(cause, { file: path });
}

export function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}
