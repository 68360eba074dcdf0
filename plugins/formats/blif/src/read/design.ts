import { arrivalTimes, type Context, type InputFile } from 'riffler/core';
import { type Design, DesignError, machineOfTable, RifflerError, stateMachine } from 'riffler/netlist';
import { Flattener } from './flatten.ts';
import { readGates } from './genlib.ts';
import { Library } from './library.ts';
import type { Model } from './model.ts';
import { Parser } from './parser.ts';

const MOST_FILES = 10_000;

export async function readBlif(
  file: InputFile,
  { top, library: genlib }: { readonly top?: string; readonly library?: string },
  context: Context,
): Promise<Design> {
  const { files, models } = await readModels(file, context);
  if (models.length === 0) throw new DesignError('the file holds no model; expected .model', file.locate(1));
  if (genlib !== undefined) {
    const path = /^([a-z]:)?[\\/]/i.test(genlib) ? genlib : `${context.directory}/${genlib}`;
    const gates = await file.open(path, 'working directory');
    const wanted = new Set(models.flatMap(({ instances }) => instances.map(({ model }) => model)));
    for (const { name } of models) wanted.delete(name);
    files.push(gates);
    models.push(...readGates(gates, wanted));
  }
  const library = new Library(models, top, context);
  const design = new Flattener(library, files, context).flatten();
  if (design.outputs.length === 0) context.warn(`model ${design.name} has no outputs`, library.top.locate());
  const { table } = library.top;
  return arrivalTimes.set(stateMachine.set(design, table && machineOfTable(table)), arrivalsOf(library.top, context));
}

/** Follows `.search` lines, and reads each file once. */
async function readModels(first: InputFile, context: Context): Promise<{ files: InputFile[]; models: Model[] }> {
  const files = [first];
  const models: Model[][] = [];
  const dropped = new Set<string>();
  for (const file of files) {
    const parser = new Parser(file, context, dropped).parse();
    models.push(parser.models);
    for (const { path, line } of parser.searches) {
      const found = await file.open(path).catch((error: unknown) => {
        throw RifflerError.is(error) ? new DesignError(`.search failed: ${error.message}`, file.locate(line)) : error;
      });
      // One file can have several paths, so its text is what tells it apart.
      if (!files.some((known) => known.text() === found.text())) files.push(found);
      if (files.length > MOST_FILES) {
        throw new DesignError(`.search reaches more than the limit of ${MOST_FILES} files`, file.locate(line));
      }
    }
  }
  return { files, models: models.flat() };
}

/** One unit of time is one LUT level. If an input comes before 0, all are moved so that it comes at 0. */
function arrivalsOf(top: Model, context: Context): Map<string, number> | undefined {
  for (const [name, { line }] of top.arrivals) {
    if (!top.inputs.has(name))
      context.warn(`${name} is not an input, so its arrival time is ignored`, top.locate(line));
  }
  if (top.arrivals.size === 0 && top.defaultArrival === 0) return undefined;
  const times = [...top.inputs.keys()].map(
    (name) => [name, top.arrivals.get(name)?.time ?? top.defaultArrival] as const,
  );
  const earliest = times.reduce((least, [, time]) => Math.min(least, time), 0);
  const late = times.filter(([, time]) => time > earliest);
  return late.length === 0 ? undefined : new Map(late.map(([name, time]) => [name, time - earliest]));
}
