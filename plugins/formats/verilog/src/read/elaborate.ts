import type { Context, InputFile } from '@riffler/core';
import { readYosysNetlist } from '@riffler/formats';
import { type Design, DesignError, type Location } from '@riffler/netlist';
import { refuseLostArguments } from './inout-tasks.ts';
import { messagesOf, missingFile } from './messages.ts';
import { withModuleStarts } from './module-starts.ts';
import type { Options } from './options.ts';
import { elaborationScript, hierarchyScript, type Job, RESULT } from './script.ts';
import { Sources } from './sources.ts';

/** Stands in the script for a top module whose own name is not fit for one. */
const TOP_ALIAS = 'riffler$top';
const DEFINES = 'defines.v';

/** Has Yosys elaborate `file` and the flow's other inputs. */
export async function readVerilog(file: InputFile, options: Options, context: Context): Promise<Design> {
  const sources = new Sources(file, [options.includes].flat());
  const job = await jobOf([file, ...file.others()], sources, options, context);
  const whole: Location = { file: file.path };

  const run = async (script: (job: Job) => string[], top: string | undefined): Promise<string> => {
    const { runYosys } = await import('./yosys.ts');
    const aliased = top !== undefined && !/^[A-Za-z_][\w$]*$/.test(top);
    const commands = script({ ...job, top: aliased ? TOP_ALIAS : top });
    for (;;) {
      const files = new Map([[DEFINES, definesText(options)], ...Object.entries(job.elaboration.files ?? {})]);
      for (const [path, text] of sources.copies) files.set(path, aliased ? withAlias(text, top) : text);
      const { log, result } = await runYosys(options.yosys, commands, files, RESULT);
      const missing = missingFile(log);
      if (missing !== undefined && (await sources.supply(missing))) continue;
      const messages = messagesOf(
        log.replaceAll(TOP_ALIAS, () => top ?? ''),
        sources,
      );
      const error = messages.find(({ severity }) => severity === 'error');
      if (error) throw new DesignError(error.text, error.location ?? sources.mention(missing ?? '\n') ?? whole);
      if (result === undefined)
        throw new DesignError(`Yosys stopped without a result: ${log.trim().slice(-300)}`, whole);
      for (const { text, location } of messages) context.warn(text, location ?? whole);
      return result;
    }
  };

  let { top } = options;
  if (top === undefined && Object.keys(options.parameters).length > 0) {
    [top] = Object.keys(JSON.parse(await run(hierarchyScript, undefined)).modules);
  }
  const design = readYosysNetlist(await run(elaborationScript, top), {
    warn: context.warn,
    locate: () => whole,
    choose: (places) => {
      // Flattening adds the lines of the instances around a cell, in no fixed order.
      const known = places.flatMap(({ file: path, line = 0 }) => sources.locate(path, line) ?? []);
      return known.find(({ text = '' }) => /\b(always|assign)|[^<>=!]=[^=]|<=/.test(text)) ?? known.at(-1);
    },
  });
  // By now every included file is known.
  await refuseLostArguments(sources, options.yosys);
  // `src` would name the copies, and `location` says the same.
  const boxes = design.boxes.map((box) => ({
    ...box,
    attributes: box.attributes?.filter(([name]) => !['src', 'hdlname', 'module_not_derived'].includes(name)),
  }));
  return withModuleStarts({ ...design, name: top ?? design.name, boxes }, [file, ...file.others()]);
}

async function jobOf(files: readonly InputFile[], sources: Sources, options: Options, context: Context): Promise<Job> {
  const read = new Map([[DEFINES, false]]);
  for (const file of packagesFirst(files))
    read.set(await sources.add(file), options.systemVerilog || /\.svh?(\.gz)?$/i.test(file.path));
  const text = [...sources.copies.values()].join('');
  return {
    sources: [...read].map(([path, systemVerilog]) => ({ path, systemVerilog })),
    top: undefined,
    parameters: options.parameters,
    hasTriStates: /[=:?][\s{\w]*'[bhod]?z/i.test(text),
    hasOneModule: text.split(/\bendmodule\b/).length === 2,
    elaboration: context.target.elaboration ?? {},
  };
}

/** Yosys must read a package before its users, which `rtl/*.sv` does not see to. Other files keep their order. */
function packagesFirst(files: readonly InputFile[]): InputFile[] {
  const namesIn = (file: InputFile, pattern: RegExp): string[] =>
    Array.from(file.text().matchAll(pattern), ([, name]) => name);
  const homes = new Map(
    files.flatMap((file) => namesIn(file, /^[ \t]*package\s+(\w+)\s*;/gm).map((name) => [name, file] as const)),
  );
  const ordered = new Set<InputFile>();
  const entered = new Set<InputFile>();
  const pending = files.toReversed();
  for (let file = pending.at(-1); file; file = pending.at(-1)) {
    entered.add(file);
    const needed = namesIn(file, /\b(\w+)::/g)
      .map((name) => homes.get(name))
      .find((home) => home && !entered.has(home));
    if (needed) pending.push(needed);
    else {
      ordered.add(file);
      pending.pop();
    }
  }
  return [...ordered];
}

function definesText({ defines }: Options): string {
  return Object.entries(defines)
    .filter(([, value]) => value !== false)
    .map(
      ([name, value]) => `\`define ${name} ${value === true ? 1 : String(value).replace(/\s*[\r\n]\s*|\\$/g, ' ')}\n`,
    )
    .join('');
}

function withAlias(text: string, top: string): string {
  return text.replace(/\\(\S+)/g, (whole, name) => (name === top ? TOP_ALIAS : whole));
}
