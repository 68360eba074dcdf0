import type { Context, InputFile } from 'riffler/core';
import { DesignError } from 'riffler/netlist';
import { messagesOf, missingFile } from './messages.ts';
import type { Options } from './options.ts';
import { Places } from './places.ts';
import type { Job } from './script.ts';
import { Sources } from './sources.ts';
import { withoutNotif0 } from './text.ts';
import { runYosys } from './yosys.ts';

/** Stands in the script for a top module whose own name is not fit for one. */
const TOP_ALIAS = 'riffler$top';
const DEFINES = 'defines.v';

export interface Run {
  readonly log: string;
  /** The text of each file that was asked for. */
  readonly results: readonly string[];
}

/** The sources of one design, and the runs of Yosys on them. */
export class Session {
  readonly sources: Sources;
  readonly places: Places;
  readonly options: Options;
  top: string | undefined;
  boxes: Job['boxes'] = [];
  private readonly context: Context;
  /** The copies to read, in order, and whether each is SystemVerilog. */
  private readonly inputs: Map<string, boolean> = new Map([[DEFINES, false]]);

  private constructor(file: InputFile, options: Options, context: Context) {
    this.sources = new Sources(file, [options.includes].flat());
    this.places = new Places(this.sources, { file: file.path }, context);
    this.options = options;
    this.top = options.top;
    this.context = context;
  }

  static async open(file: InputFile, options: Options, context: Context): Promise<Session> {
    const session = new Session(file, options, context);
    for (const input of packagesFirst([file, ...file.others()]))
      session.inputs.set(await session.sources.add(input), options.systemVerilog || /\.svh?(\.gz)?$/i.test(input.path));
    return session;
  }

  get job(): Job {
    return {
      sources: [...this.inputs].map(([path, systemVerilog]) => ({ path, systemVerilog })),
      top: this.isAliased ? TOP_ALIAS : this.top,
      parameters: this.options.parameters,
      hasOneModule: [...this.sources.copies.values()].join('').split(/\bendmodule\b/).length === 2,
      boxes: this.boxes,
      elaboration: this.context.target.elaboration ?? {},
    };
  }

  /** The copies of the sources, and the files of the options and the target. */
  get files(): Map<string, string> {
    const files = new Map([[DEFINES, definesText(this.options)], ...Object.entries(this.job.elaboration.files ?? {})]);
    const alias = (whole: string, name: string): string => (name === this.top ? TOP_ALIAS : whole);
    for (const [path, text] of this.sources.copies)
      files.set(path, this.isAliased ? text.replace(/\\(\S+)/g, alias) : text);
    return files;
  }

  /** Runs Yosys among the files and `extras`. Throws its first error, and passes on its warnings. */
  async run(commands: string[], wanted: string[], extras: Record<string, string> = {}): Promise<Run> {
    const { sources, context } = this;
    const { whole } = this.places;
    for (;;) {
      const corrected = Array.from(this.files, ([path, text]) => [path, withoutNotif0(text)] as const);
      const files = new Map([...corrected, ...Object.entries(extras)]);
      const { log, results } = await runYosys(this.options.yosys, commands, files, wanted);
      const missing = missingFile(log);
      if (missing !== undefined && (await sources.supply(missing))) continue;
      const messages = messagesOf(
        log.replaceAll(TOP_ALIAS, () => this.top ?? ''),
        sources,
        context.target.elaboration?.memoryAdvice,
      );
      const error = messages.find(({ severity }) => severity === 'error');
      if (error) {
        const named = error.location?.line === undefined ? sources.mention(missing ?? '\n') : undefined;
        throw new DesignError(error.text, named ?? error.location ?? whole);
      }
      if (!results) throw new DesignError(`Yosys stopped without a result: ${log.trim().slice(-300)}`, whole);
      for (const { text, location } of messages) context.warn(text, location ?? whole);
      return { log, results };
    }
  }

  private get isAliased(): boolean {
    return this.top !== undefined && !/^[A-Za-z_][\w$]*$/.test(this.top);
  }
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
