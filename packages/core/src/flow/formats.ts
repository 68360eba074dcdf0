import { type Design, DesignError } from '@riffler/netlist';
import { formatSpecific } from '../annotations.ts';
import { suggest } from '../config/suggest.ts';
import { ConfigError, ContractError } from '../errors.ts';
import { hasExtension, InputFile, OutputFile, STANDARD_STREAM, type Surroundings } from '../files.ts';
import type { Result } from '../hooks.ts';
import { bytesOf, gzip } from '../intake.ts';
import { type SourceSimulation, sizeOf } from '../report.ts';
import type { Target } from '../target.ts';
import { isGuessed } from '../text.ts';
import { shapeFault } from './contracts.ts';
import type { SourceFile } from './environment.ts';
import type { Instance } from './instances.ts';
import { requireFaithful } from './read-back.ts';
import type { Conditions, Runner, Turn } from './runner.ts';
import { checksum, seal } from './seal.ts';

/** Finds the plugin for each file and runs it: those listed under `plugins` first, then the built-in ones. */
export class Formats {
  /** Each file that has been read, with its hash. */
  readonly hashes: Map<string, string | undefined> = new Map();
  /** The first file that was read as a design, with its reader. */
  private origin: { file: InputFile; reader: Instance } | undefined;
  private readonly runner: Runner;
  private readonly extras: readonly Instance[];

  constructor(runner: Runner, extras: readonly Instance[]) {
    this.runner = runner;
    this.extras = extras;
  }

  async read(sources: readonly SourceFile[], conditions: Conditions): Promise<Turn<Design>> {
    const { environment, plan } = this.runner;
    const inputFile = async (source: SourceFile, format?: string): Promise<InputFile> => {
      this.hashes.set(source.path, await environment.sha256(source.contents));
      return new InputFile(source.path, await bytesOf(source), surroundings, this.typed(source.path, format));
    };
    let othersTaken = false;
    const surroundings: Surroundings & { byContent: boolean } = {
      byContent: false,
      open: async (path, from) => inputFile(await environment.readFile(path, from)),
      others: () => {
        othersTaken = true;
        return others;
      },
    };
    const [file, ...others] = await Promise.all(sources.map((source) => inputFile(source, plan.inputFormat)));
    if (!file) throw new ConfigError('there is no input; name a file on the command line, or set input in the config');

    let turn = await this.firstReading(file, this.builtInFor(this.typed(file.path, plan.inputFormat)), conditions);
    if (!turn && plan.inputFormat !== undefined) throw this.unknownFormat('reads', plan.inputFormat);
    if (!turn) {
      surroundings.byContent = true;
      turn = await this.firstReading(file, [...new Set(environment.formats.values())], conditions);
    }
    if (!turn) {
      const unknown = 'neither its extension nor its content is that of a format that can be read';
      const cause = file.bytes.length === 0 ? 'it is empty' : `${unknown}; name one with --input-format`;
      throw new DesignError(cause, { file: file.path });
    }
    if (others.length > 0 && !othersTaken) {
      throw new ConfigError(`${turn.report.plugin} reads one file, but ${others[0].path} was given too`);
    }
    this.doubtEncoding(file, turn);
    return turn;
  }

  /** A file that is no design, such as one of constraints. */
  async fetch(path: string, from?: string): Promise<SourceFile> {
    const { environment } = this.runner;
    const file = await environment.readFile(path, from);
    this.hashes.set(file.path, await environment.sha256(file.contents));
    return file;
  }

  /** The extension by which `path` asks for a file of the target's router, if it does. */
  routedExtension(path: string, { router }: Target): string | undefined {
    return router?.extensions.find((extension) => hasExtension(this.typed(path, this.outputFormat(path)), extension));
  }

  /** Has the source's reader simulate it against `result`, if that reader can. */
  async simulateSource(
    result: Design,
    conditions: Conditions,
  ): Promise<Turn<SourceSimulation | undefined> | undefined> {
    if (!this.origin?.reader.hooks.simulateSource.isUsed()) return undefined;
    const { file, reader } = this.origin;
    return this.runner.call('verify', reader, conditions, (context) =>
      reader.hooks.simulateSource.promise(file, result, context),
    );
  }

  /** Another code page does no harm in a comment, but would garble a name. */
  private doubtEncoding(file: InputFile, { value, report }: Turn<Design>): void {
    const named = [...value.inputs, ...value.outputs, ...value.registers];
    const name = named.find((item) => /[\x80-\xff]/.test(item.name))?.name;
    if (name === undefined || !isGuessed(file.bytes, name)) return;
    const message = `the name ${name} is not UTF-8, and is read as Latin-1; if that garbles it, save the file as UTF-8`;
    this.runner.warn({ plugin: report.plugin, message, location: { file: file.path } });
  }

  /** The plugins that may write `path`. Throws if there are none, so that this can be asked before the work. */
  async writers(path: string): Promise<Instance[]> {
    const writers = await this.tapping('output', this.builtInFor(this.typed(path, this.outputFormat(path))));
    if (writers.length === 0) throw this.noWriter(path);
    return writers;
  }

  /** `routed` has the files of the target's router, by extension. */
  async write(
    result: Result,
    path: string,
    conditions: Conditions,
    routed?: ReadonlyMap<string, Uint8Array>,
  ): Promise<Uint8Array> {
    const packed = (bytes: Uint8Array): Promise<Uint8Array> | Uint8Array => (/\.gz$/i.test(path) ? gzip(bytes) : bytes);
    const extension = this.routedExtension(path, conditions.target);
    if (extension !== undefined) {
      const bytes = routed?.get(extension);
      if (bytes) return packed(bytes);
      throw new ConfigError('only a design that has been through all stages can be placed and routed', { file: path });
    }
    const file = new OutputFile(path, this.typed(path, this.outputFormat(path)));
    const sum = checksum(result.design.logic);
    for (const writer of await this.writers(path)) {
      const { value } = await this.runner.call('output', writer, conditions, (context) =>
        writer.hooks.output.promise(result, file, context),
      );
      if (checksum(result.design.logic) !== sum) {
        throw new ContractError(writer.plugin.name, 'broke the contract of output: it changed the design in place');
      }
      const bytes = typeof value === 'string' ? new TextEncoder().encode(value) : value;
      if (bytes instanceof Uint8Array) {
        await this.checkNetlist(result.design, path, bytes, writer, conditions);
        return packed(bytes);
      }
      if (value !== undefined)
        throw new ContractError(writer.plugin.name, 'returned neither text nor bytes from output');
    }
    throw this.noWriter(path);
  }

  /** A format is a netlist if its writer, or else the built-in plugin for its extension, can read it back. */
  private async checkNetlist(
    design: Design,
    path: string,
    bytes: Uint8Array,
    writer: Instance,
    conditions: Conditions,
  ): Promise<void> {
    const { runner } = this;
    const typedPath = this.typed(path, this.outputFormat(path));
    const [builtIn] = writer.hooks.readBack.taps.length > 0 ? [] : this.builtInFor(typedPath);
    const reader = builtIn === undefined ? writer : await runner.builtIn(builtIn);
    if (reader.hooks.readBack.taps.length === 0) return;
    const specific = formatSpecific.get(design);
    if (specific && specific.plugin !== reader.plugin.name)
      runner.warn({ plugin: writer.plugin.name, message: specific.loss });
    if (runner.plan.verify === 'off') return;
    const open = (other: string): Promise<InputFile> => Promise.reject(new DesignError(`it refers to ${other}`));
    const file = new InputFile(path, bytes, { byContent: false, open, others: () => [] }, typedPath);
    await requireFaithful(runner, { design, file, writer, reader }, conditions);
  }

  private async firstReading(
    file: InputFile,
    builtIn: readonly string[],
    conditions: Conditions,
  ): Promise<Turn<Design> | undefined> {
    for (const reader of await this.tapping('input', builtIn)) {
      const { value, report } = await this.runner.call('input', reader, conditions, (context) =>
        reader.hooks.input.promise(file, context),
      );
      if (value === undefined) continue;
      const fault = shapeFault(value);
      if (fault) throw new ContractError(reader.plugin.name, `broke the contract of input: it ${fault}`);
      this.origin ??= { file, reader };
      return { value: seal(value), report: { ...report, ...sizeOf(value) } };
    }
    return undefined;
  }

  private async tapping(stage: 'input' | 'output', builtIn: readonly string[]): Promise<Instance[]> {
    const instances = [...this.extras];
    for (const name of builtIn) instances.push(await this.runner.builtIn(name));
    return instances.filter(({ hooks }) => hooks[stage].taps.length > 0);
  }

  /** The plugin of the longest extension that fits, if any does. */
  private builtInFor(path: string): string[] {
    const fitting = [...this.runner.environment.formats].filter(([extension]) => hasExtension(path, extension));
    const [longest] = fitting.sort(([a], [b]) => b.length - a.length);
    return longest ? [longest[1]] : [];
  }

  /** The path with the extension of `format`, which is itself an extension or the name of a built-in plugin. */
  private typed(path: string, format: string | undefined): string {
    if (format === undefined) return path;
    const { formats } = this.runner.environment;
    const named = formats.has(format) ? undefined : [...formats].find(([, plugin]) => plugin === format);
    return `file.${named?.[0] ?? format}`;
  }

  /** The format that is asked for is that of standard output if that is among the outputs, and otherwise of all. */
  private outputFormat(path: string): string | undefined {
    const { outputs, outputFormat } = this.runner.plan;
    return path === STANDARD_STREAM || !outputs.includes(STANDARD_STREAM) ? outputFormat : undefined;
  }

  private unknownFormat(verb: 'reads' | 'writes', format: string): ConfigError {
    const known = [...this.runner.environment.formats.keys()];
    const hint = known.includes(format) ? '' : `; ${suggest(format, known)}`;
    return new ConfigError(`no plugin ${verb} the format "${format}"${hint}`);
  }

  private noWriter(path: string): ConfigError {
    const format = this.outputFormat(path);
    if (format !== undefined) return this.unknownFormat('writes', format);
    const [reader] = this.builtInFor(path);
    if (this.runner.environment.targetNames.includes(reader)) {
      return new ConfigError(`only the target ${reader} makes this format; add --target ${reader}`, { file: path });
    }
    if (reader) return new ConfigError(`${reader} reads this format but does not write it`, { file: path });
    const extension = /\.[^./\\]*$/.exec(path.replace(/\.gz$/i, ''))?.[0];
    if (extension === undefined) {
      return new ConfigError(`the output ${path} has no extension to pick a format; name one with --output-format`);
    }
    const known = [...this.runner.environment.formats.keys()].map((name) => `.${name}`);
    return new ConfigError(`no plugin writes files with the extension "${extension}"; ${suggest(extension, known)}`, {
      file: path,
    });
  }
}
