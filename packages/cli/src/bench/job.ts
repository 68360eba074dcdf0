// The entry point of a bench worker.
import { Flow, messageOf, type Report, type SourceFile } from '@riffler/core';
import { nodeEnvironment } from '@riffler/host';
import { planOfRecipe, type Recipe } from './columns.ts';
import { digestOf } from './digests.ts';
import type { Outcome } from './results.ts';

export interface Job {
  readonly path: string;
  readonly recipe: Recipe;
}

export interface Ending {
  readonly outcome: Outcome;
  /** The digest of each file that the circuit includes, by path. */
  readonly included: Readonly<Record<string, string>>;
}

// Otherwise the pool would wait out the time limit for a worker that has gone. Node itself needs the real one.
const { exit } = process;
process.once('uncaughtExceptionMonitor', () => Object.assign(process, { exit }));
process.exit = (code): never => {
  throw new Error(`process.exit(${code ?? 0}) was called`);
};

export default async function runJob({ path, recipe }: Job): Promise<Ending> {
  const included: Record<string, string> = {};
  const readFile = async (name: string, from?: string): Promise<SourceFile> => {
    const file = await nodeEnvironment.readFile(name, from);
    included[file.path] = digestOf(file.contents);
    return file;
  };
  try {
    const flow = await Flow.open(await planOfRecipe(recipe), { ...nodeEnvironment, readFile });
    // Loading a plugin from TypeScript takes time that says nothing of its algorithm.
    await flow.check();
    const source = await nodeEnvironment.readFile(path);
    const start = performance.now();
    const { report } = await flow.synthesize([source]);
    const seconds = Math.ceil(performance.now() - start) / 1000;
    const ignored = report.steps.some(({ choices }) => choices === 'ignored') && { ignoredChoices: true as const };
    return { outcome: { verdict: report.verdict, figures: { ...figuresOf(report), seconds }, ...ignored }, included };
  } catch (error) {
    return { outcome: { verdict: 'failed', figures: {}, error: messageOf(error) }, included };
  }
}

function figuresOf(report: Report): Outcome['figures'] {
  const { luts, depth, blocks, blockDepth, edges, registers, boxes, steps } = report;
  const subject = steps.find(({ stage }) => stage === 'decompose');
  const mapping = steps.filter(({ stage }) => stage === 'map').reduce((sum, { seconds }) => sum + seconds, 0);
  const more = {
    subjectNodes: subject?.nodes,
    subjectDepth: subject?.depth,
    mapSeconds: Math.ceil(1000 * mapping) / 1000,
  };
  const all = { ...report.figures, luts, depth, blocks, blockDepth, edges, registers, boxes, ...more };
  return Object.fromEntries(
    Object.entries(all).filter((entry): entry is [string, number] => Number.isFinite(entry[1])),
  );
}
