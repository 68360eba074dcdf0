import { type Design, DesignError } from '@riffler/netlist';
import { ContractError } from '../errors.ts';
import type { InputFile } from '../files.ts';
import type { ReadBack } from '../hooks.ts';
import { shapeFault } from './contracts.ts';
import type { Instance } from './instances.ts';
import { askBuiltIn } from './proving.ts';
import type { Conditions, Runner } from './runner.ts';

/** A file that `writer` has made of `design`, and the plugin that can read it back. */
export interface Written {
  readonly design: Design;
  readonly file: InputFile;
  readonly writer: Instance;
  readonly reader: Instance;
}

/**
 * Proves a file against the design that it was made of. When another plugin wrote in a built-in format, the file may use
 * more of that format than the reader knows, or have ports and cells of its own, so only a wrong function counts.
 */
export async function requireFaithful(
  runner: Runner,
  { design, file, writer, reader }: Written,
  conditions: Conditions,
): Promise<void> {
  const isOwn = reader.plugin === writer.plugin;
  const broken = (fault: string): ContractError =>
    new ContractError(writer.plugin.name, `wrote ${file.path} wrongly, so nothing is saved: ${fault}`);
  // What a reader has to say of our own file is no news to the user.
  const aside = runner.fork(() => undefined, { ...runner.plan, strict: false });
  let read: ReadBack | undefined;
  try {
    const turn = await aside.call('verify', reader, conditions, (context) =>
      reader.hooks.readBack.promise(file, design, context),
    );
    read = turn.value;
  } catch (error) {
    if (!isOwn) return;
    if (!(error instanceof DesignError)) throw error;
    throw broken(`it cannot be read back: ${error.message}`);
  }
  if (!read) return;
  const doubt = (message: string): void => runner.warn({ plugin: reader.plugin.name, message });
  if ('obstacle' in read) return doubt(`${file.path} is not proved against the result, since ${read.obstacle}`);
  const { found, due = design } = read;
  const fault = shapeFault(found);
  if (fault) throw new ContractError(reader.plugin.name, `broke the contract of readBack: it ${fault}`);
  const parts = ['inputs', 'outputs', 'registers', 'boxes'] as const;
  if (!isOwn && parts.some((part) => found[part].length !== due[part].length)) return;
  const { value } = await askBuiltIn(aside, conditions, [due, found], { mode: 'prove', steps: [], isReadBack: true });
  if (value.verdict === 'different') throw broken(value.evidence);
  if (value.verdict === 'simulated') doubt(`${value.unproved[0]} in ${file.path} is not proved against the result`);
}
